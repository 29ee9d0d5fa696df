package syntax

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const oracle = `
import json, sys, warnings
warnings.simplefilter("ignore")
def fault(text):
    try:
        compile(text.encode(), "case", "exec", dont_inherit=True)
    except (SyntaxError, ValueError) as error:
        return str(error)
    return ""
json.dump({"Minor": sys.version_info.minor, "Faults": [fault(text) for text in json.load(sys.stdin.buffer)]}, sys.stdout)
`

// compile gives the minor version of python3, and its error for each text or nothing.
func compile(t *testing.T, texts []string) (minor int, faults []string) {
	t.Helper()
	python, err := exec.LookPath("python3")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("python3 is not installed")
	} else if err != nil {
		t.Fatal(err)
	}
	input, err := json.Marshal(texts)
	if err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), python, "-I", "-c", oracle)
	command.Stdin, command.Stderr = bytes.NewReader(input), os.Stderr
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	var answer struct {
		Minor  int
		Faults []string
	}
	if err := json.Unmarshal(output, &answer); err != nil || len(answer.Faults) != len(texts) {
		t.Fatalf("%d answers for %d texts: %v", len(answer.Faults), len(texts), err)
	}
	return answer.Minor, answer.Faults
}

func faultsOf(text string) []Error {
	module, errors := Parse(text)
	return append(errors, module.Refusals...)
}

func TestCasesAgreeWithCPython(t *testing.T) {
	var texts []string
	for _, c := range refusedCases {
		texts = append(texts, strings.Replace(c.text, "§", "", 1))
	}
	for _, c := range acceptedCases {
		texts = append(texts, c.text)
	}
	minor, theirs := compile(t, texts)
	for i, c := range refusedCases {
		if theirs[i] == "" && (minor < 13 || !strings.Contains(c.cause, "nested blocks")) { // 3.13 allows more
			t.Errorf("CPython accepts\n%.300s", c.text)
		}
	}
	for i, c := range acceptedCases {
		if fault := theirs[len(refusedCases)+i]; (fault == "") != (minor >= c.since) {
			t.Errorf("CPython 3.%d says %q of what 3.%d brought:\n%.300s", minor, fault, c.since, c.text)
		}
	}
}

var (
	corpusToken = regexp.MustCompile(`\n *|\w+|\*\*|:=|->|[!=+]=|\.\.\.|'''|[^ ]| +`)
	spareTokens = strings.Fields(`* ** , , : = := / ( ) [ ] { } . | - ! \ " ' # @ ; _ a b c 0 1 1j f"" b"" None
		__debug__ yield await async return break continue global nonlocal lambda for in if else as from import del not`)
)

// mutate drops, repeats, exchanges, replaces or inserts tokens, or a line.
func mutate(random *rand.Rand, programs []string) string {
	pick := func(from []string) string { return from[random.IntN(len(from))] }
	program := pick(programs)
	for range 1 + random.IntN(2) {
		parts, others := corpusToken.FindAllString(program, -1), spareTokens
		switch random.IntN(6) {
		case 0:
			parts, others = strings.SplitAfter(program, "\n"), strings.SplitAfter(pick(programs)+"\n", "\n")
		case 1, 2:
			others = parts
		}
		if len(parts) == 0 {
			break
		}
		i, j := random.IntN(len(parts)), random.IntN(len(parts))
		end := min(i+1+random.IntN(4), len(parts))
		switch random.IntN(6) {
		case 0:
			parts = slices.Delete(parts, i, end)
		case 1:
			parts = slices.Insert(parts, j, slices.Clone(parts[i:end])...)
		case 2:
			parts[i], parts[j] = parts[j], parts[i]
		case 3:
			parts[i] = pick(others)
		case 4:
			parts = slices.Insert(parts, i, pick(others))
		default:
			parts = slices.Insert(parts, i, pick(others), " ")
		}
		program = strings.Join(parts, "")
	}
	return program + "\n"
}

// newer recognises, by the text and an older CPython's error, the mutants that a later one accepts.
var newer = []struct {
	since       int
	text, fault string
}{
	{11, `\[[^\n]*\*|\*\w+ *: *\*|except *\*`, `invalid syntax|starred`},
	{11, `(?s)async def.*for.*(async|await)|(?s)async def.*(async|await).*for.*for`, `asynchronous comprehension outside`},
	{12, `f["']`, `f-string|unterminated string|invalid syntax|unmatched|line continuation`},
	{12, `(def|class) \w+ *\[|type +\w+.*=`, `invalid syntax|expected '[(:]'`},
	{13, `f".*:.*\{.*=`, `required for Constant`},
	{13, `from *\.+ *__future__`, `future`},
	{14, `except.*,`, `parenthesized|invalid syntax|expected ':'`},
}

func has(text, pattern string) bool { return regexp.MustCompile(pattern).MatchString(text) }

func isNewer(minor int, text, fault string) bool {
	for _, n := range newer {
		if minor < n.since && has(text, n.text) && has(fault, n.fault) {
			return true
		}
	}
	return false
}

// isQuirk recognises the accidents of CPython that the parser does not copy.
func isQuirk(minor int, text string, ours []Error) bool {
	if minor >= 12 && has(text, `:[^"]*\{\w+\}[^{}]*\{\{`) { // some releases misread `{{` in a format specification
		return true
	}
	return len(ours) > 0 && (has(ours[0].Message, "start with a backslash") ||
		has(ours[0].Message, "start with 0") && has(text, `\b0\d+else`) ||
		has(ours[0].Message, "`await`") && has(text, `\w: await`)) // a local's annotation is never compiled
}

func TestMutantsAgreeWithCPython(t *testing.T) {
	corpus, err := os.ReadFile("testdata/corpus.py")
	if err != nil {
		t.Fatal(err)
	}
	programs := strings.Split(strings.TrimSpace(string(corpus)), "\n\n")
	count := 20_000
	if os.Getenv("LGTM_LONG") != "" {
		count = 400_000
	}
	random := rand.New(rand.NewPCG(1, 2))
	texts := slices.Clone(programs)
	for range count {
		texts = append(texts, mutate(random, programs))
	}
	minor, theirs := compile(t, texts)
	accepted, excused, wrong := 0, 0, 0
	for i, text := range texts {
		ours := faultsOf(text)
		switch {
		case i < len(programs) && theirs[i] != "":
			t.Errorf("the corpus has an error, %s, in\n%s", theirs[i], text)
		case theirs[i] == "" && len(ours) == 0:
			accepted++
		case theirs[i] != "" && len(ours) > 0:
		case len(ours) == 0 && isNewer(minor, text, theirs[i]), isQuirk(minor, text, ours):
			excused++
		default:
			if wrong++; wrong <= 20 {
				t.Errorf("CPython says %q, and the parser %v, of\n%s", theirs[i], ours, text)
			}
		}
	}
	t.Logf("CPython 3.%d, %d texts: both accept %d, %d differ as known and %d otherwise",
		minor, len(texts), accepted, excused, wrong)
	if accepted < len(texts)/20 || excused > len(texts)/100 {
		t.Error("too few mutants are Python, or too many are excused")
	}
}
