package cfront_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Each run is a process of its own, which prints one line unless it is stopped.
const driver = `
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>
struct input { int n; long k; unsigned u; double d; int a[8]; unsigned char b[4]; double x[4]; unsigned long h[1]; };
#define COPY(list) memcpy(malloc(sizeof list), list, sizeof list)
static void try(long f(int, long, unsigned, double, int *, unsigned char *, double *, unsigned long *), struct input in) {
	int status;
	if (fork() == 0) {
		int *a = COPY(in.a); unsigned char *b = COPY(in.b); double *x = COPY(in.x);
		alarm(60);
		printf("%ld", f(in.n, in.k, in.u, in.d, a, b, x, in.h));
		for (int i = 0; i < 8; i++) printf(" %d", a[i]);
		for (int i = 0; i < 4; i++) printf(" %d", b[i]);
		for (int i = 0; i < 4; i++) { unsigned long bits = 0; if (x[i] == x[i]) memcpy(&bits, x + i, 8); printf(" %lu", bits); }
		printf(" %lu", *in.h);
		fflush(stdout);
		_exit(0);
	}
	wait(&status);
	puts("");
	fflush(stdout);
}
`

var functionName = regexp.MustCompile(`\bf(_\d+)?\(|\(f_\d+\)`)

// underSanitisers gives the numbers of each run of each program, or "" for one that is stopped.
func underSanitisers(t *testing.T, programs []program) []string {
	if _, err := exec.LookPath("gcc"); err != nil && os.Getenv("CI") == "" {
		t.Skip("gcc is not installed")
	}
	text, runs := headers+checkedMacros+see+declarations+driver, ""
	for i, p := range programs {
		name := fmt.Sprint("f", i)
		text += functionName.ReplaceAllStringFunc(p.source, func(found string) string { return strings.Replace(found, "f", name, 1) })
		for _, in := range p.inputs {
			runs += fmt.Sprintf("{%s, {%s}},\n", name, strings.NewReplacer("[", "{", "]", "}").Replace(strings.Join(in, ", ")))
		}
	}
	text += "static const struct { void *f; struct input in; } runs[] = {\n" + runs +
		"};\nint main(void) { for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) try(runs[i].f, runs[i].in); }\n"
	binary := filepath.Join(t.TempDir(), "programs")
	gcc := exec.Command("gcc", "-std=gnu11", "-w", "-fsigned-char", "-ffp-contract=off", "-fno-builtin", "-fno-sanitize-recover=all",
		"-fsanitize=address,undefined,float-divide-by-zero", "-o", binary, "-xc", "-", "-lm")
	gcc.Stdin = strings.NewReader(text)
	if output, err := gcc.CombinedOutput(); err != nil {
		t.Fatalf("gcc: %v\n%s", err, output)
	}
	all := exec.Command(binary)
	all.Env = append(os.Environ(), "ASAN_OPTIONS=detect_leaks=0:symbolize=0:redzone=128")
	output, err := all.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(string(output), "\n")
}

// unseen matches the failures that no sanitiser reports.
var unseen = regexp.MustCompile(strings.Join([]string{
	"before it is given a value",
	"go to one item",
	"`labs\\([^`]*\\)` does not fit long",
	"` goes outside its array",                                    // a pointer that is not followed
	"`\\w+` is used after it is freed",                            // likewise
	"`[^`]*(\\+\\+|--)[^`]*` does not fit (short|(signed )?char)", // no macro checks this conversion
	"the two stretches of .* overlap",                             // where they are the same
	"the index of `\\*\\(\\w+\\[.*\\] \\+ .*` is out of range",    // past a row, into the next
}, "|"))

// expected matches the refusals of valid or undefined programs that the grammar may give.
var expected = regexp.MustCompile("in an order that C leaves open|may point into different objects|pointers into different|`restrict`")

func TestRandomProgramsAgreeWithGcc(t *testing.T) {
	const perFile, drafts = 24, 10
	files := 1
	if os.Getenv("LGTM_LONG") != "" {
		files = 30
	}
	count := map[string]int{}
	for file := range files {
		var programs []program
		for seed := file * perFile; seed < (file+1)*perFile; seed++ {
			made, refusals := generate(uint64(seed), drafts)
			programs = append(programs, made...)
			count["drafts"] += drafts
			count["refusals"] += len(refusals)
			for _, refusal := range refusals {
				if !expected.MatchString(refusal) {
					t.Errorf("seed %d: %s", seed, refusal)
				}
			}
		}
		lines := underSanitisers(t, programs)
		for _, p := range programs {
			count["programs"]++
			compare(t, p, lines[:len(p.inputs)], count)
			lines = lines[len(p.inputs):]
		}
		t.Log(count)
	}
	runs := count["returned"] + count["stopped"] + count["unseen"]
	if 4*count["refusals"] > count["drafts"] || 2*count["returned"] < runs || 10*count["stopped"] < runs || 10*count["unseen"] > runs {
		t.Errorf("too little has been compared: %v", count)
	}
}

func compare(t *testing.T, p program, lines []string, count map[string]int) {
	unbounded, fault := load(fmt.Sprintf(claim, `(ints="unbounded")`), p.text())
	if fault != nil && !expected.MatchString(fault.Message) {
		t.Errorf("with unbounded integers: %v\n%s", fault, p.source)
	}
	for i, ours := range p.outcomes {
		switch {
		case ours.failure == "" && ours.numbers == lines[i]:
			if count["returned"]++; fault != nil {
				continue
			}
			if ideal := outcomeOf(unbounded[0], p.inputs[i]); ideal != ours {
				t.Errorf("on %v, unbounded integers give %v, not %v:\n%s", p.inputs[i], ideal, ours, p.source)
			}
		case ours.failure != "" && lines[i] == "":
			count["stopped"]++
		case unseen.MatchString(ours.failure):
			count["unseen"]++
		default:
			t.Errorf("on %v, lgtm gives %v and gcc %q:\n%s", p.inputs[i], ours, lines[i], p.source)
			return
		}
	}
}
