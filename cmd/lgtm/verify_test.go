package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestBadUsageStillGivesJSON(t *testing.T) {
	u := newUser(t)
	u.write("right.py", right)
	u.write("plain.py", "x = 1\n")
	u.write("empty/notes.txt", "")
	for complaint, args := range map[string][]string{
		"name a file":             {},
		"unknown flag":            {"--typo", "right.py"},
		"1 or more":               {"-j", "0", "right.py"},
		"no such file":            {"absent.py"},
		"has no spec":             {"plain.py"},
		"no .py file with a spec": {"empty"},
		"the specs are doubles":   {"right.py", "--spec", "double"},
		"cannot run the Coq":      {"right.py", "--coq", "--coqc", "./absent"},
	} {
		r := u.lgtm(slices.Concat([]string{"verify"}, args, []string{"--json"})...).expect(2, complaint).report()
		if len(r.Errors) != 1 || !strings.Contains(r.Errors[0].Message, complaint) {
			t.Errorf("%v: errors %+v", args, r.Errors)
		}
	}
}

func TestErrorShowsItsLineAndOtherFilesGetVerdicts(t *testing.T) {
	u := newUser(t)
	u.write("a.py", strings.Replace(right, "    return n + n", "\treturn n + m", 1))
	u.write("b.py", right)
	o := u.lgtm("verify", "a.py", "b.py").expect(2)
	if !strings.HasPrefix(o.err, "a.py:4:13: ") || !strings.Contains(o.err, "\n        return n + m\n                   ^\n") {
		t.Errorf("standard error:\n%s", o.err)
	}
	if !strings.HasPrefix(o.out, "proved   doubles") {
		t.Errorf("standard output:\n%s", o.out)
	}
}

func TestFolderMeansItsPythonFilesOnce(t *testing.T) {
	u := newUser(t)
	for _, name := range []string{"k/b.py", "k/a/deep.py", "k/.hidden/c.py", "k/d.txt"} {
		u.write(name, right)
	}
	u.write("k/helper.py", "import os\n")
	u.lgtm("export", "k", "-o", "k/out").expect(0)
	var files []string
	for _, r := range u.lgtm("verify", "--json", "k", "./k/b.py").expect(0).report().Results {
		files = append(files, r.File)
	}
	if want := []string{"k/a/deep.py", "k/b.py"}; !slices.Equal(files, want) {
		t.Errorf("verified %v, want %v", files, want)
	}
}

func TestCounterexampleShowsAMatrixAndACommandThatRepeatsIt(t *testing.T) {
	u := newUser(t)
	const name = "-it's $HOME; a (*file*).py"
	u.write(name, header+`
def entry(i: int, j: int) -> int:
    return 10 * i + j

@spec
def small(n: int, shift: int) -> None:
    requires(n == 2 and shift == -1)
    a = [[entry(i, j) for j in range(n)] for i in range(n)]
    ensures(a[1][1]  # the last
            + shift == 0)
`)
	u.lgtm("verify", "--", name).expect(1, "refuted", "ensures(a[1][1] + shift == 0)", "shift = -1", "a = [[ 0,  1],\n             [10, 11]]")
	command := u.lgtm("verify", "--json", "--", name).report().Results[0].Counterexample.Command
	u.run("sh", "-c", command).expect(1)
}

func TestRun(t *testing.T) {
	u := newUser(t)
	u.write("right.py", right)
	if o := u.lgtm("run", "right.py", "twice", "-21").expect(0); o.out != "-42\n" {
		t.Errorf("printed %q", o.out)
	}
	u.lgtm("run", "right.py", "doubles", "4").expect(0)
	u.lgtm("run", "right.py", "twice", "[1]").expect(2)
	u.lgtm("run", "right.py", "thrice", "1").expect(2, "thrice")
}

func TestWithoutCoqItSaysHowToInstallIt(t *testing.T) {
	u := newUser(t)
	u.write("right.py", right)
	u.env = append(u.env, "PATH=", "LGTM_COQC=")
	u.lgtm("verify", "right.py").expect(0)
	r := u.lgtm("verify", "--coq", "--json", "right.py").expect(2, "apt-get install coq").report()
	if r.Results[0].Coq != "skipped" {
		t.Errorf("coq is %q", r.Results[0].Coq)
	}
}

// wrapCoq makes the user's compiler a script that runs before coqc on each
// certificate, whose file is $file. The library comes from the usual cache.
func (u *user) wrapCoq(script string) {
	u.write("coqc", "#!/bin/sh\nfor file; do :; done\ncase $file in doubles.v) "+script+";; esac\nexec '"+need(u.T, "coqc")+"' \"$@\"\n")
	u.env = append(u.env, "LGTM_COQC="+u.path("coqc"))
}

func TestCertificateThatCoqRefusesIsStatus3(t *testing.T) {
	u := newUser(t)
	u.write("right.py", right)
	u.wrapCoq(`sed -i.bak 's/"n" + "n"/"n" * "n"/' $file`)
	r := u.lgtm("verify", "--coq", "--json", "--no-cache", "right.py").expect(3).report().Results[0]
	if r.Verdict != "proved" || r.Coq != "rejected" || !strings.Contains(r.CoqMessage, "Error") {
		t.Errorf("%+v", r)
	}
}

func TestInterruptEndsCoqAndLeavesTheCacheSound(t *testing.T) {
	u := newUser(t)
	u.write("right.py", strings.Replace(right, "n > 0", fmt.Sprint("n != ", time.Now().UnixNano()), 1)) // not in the cache
	u.wrapCoq("if mkdir '" + u.path("once") + "'; then echo junk > doubles.vo; sleep 600 & echo $! > '" + u.path("pid") + "'; wait; fi")
	process, wait := u.start(binary, "verify", "--coq", "--json", "right.py")
	sleeper := 0
	eventually(t, "the compiler starts", func() bool {
		text, _ := os.ReadFile(u.path("pid"))
		sleeper, _ = strconv.Atoi(strings.TrimSpace(string(text)))
		return sleeper > 0
	})
	must(t, process.Signal(os.Interrupt))
	if r := wait().expect(130, "interrupted").report(); r.Results[0].Coq != "skipped" {
		t.Errorf("%+v", r)
	}
	eventually(t, "the compiler's child ends", func() bool {
		state, _ := os.ReadFile(filepath.Join("/proc", strconv.Itoa(sleeper), "stat"))
		return syscall.Kill(sleeper, 0) != nil || strings.Contains(string(state), ") Z")
	})
	var waits []func() outcome
	for range 3 {
		_, wait := u.start(binary, "verify", "--coq", "right.py")
		waits = append(waits, wait)
	}
	for _, wait := range waits {
		wait().expect(0, "coq: accepted")
	}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(10 * time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting until " + what)
		}
	}
}

func TestHelpVersionAndCompletion(t *testing.T) {
	u := newUser(t)
	u.lgtm("--version").expect(0, "lgtm version 0.")
	u.lgtm("completion", "bash").expect(0, "complete ")
	u.lgtm("__complete", "table", "--format", "").expect(0, "markdown")
	u.lgtm("verfy").expect(2, "verify")
	for _, command := range new(app).root().Commands() {
		u.lgtm(command.Name(), "--help").expect(0, "Examples:")
	}
}

func TestPythonPackageRunsAVerifiedFile(t *testing.T) {
	u := newUser(t)
	u.write("right.py", right+"doubles(3)\nprint(twice(21))\n")
	u.lgtm("verify", "right.py").expect(0)
	u.lgtm("python", "-o", "vendor").expect(0)
	u.env = append(u.env, "PYTHONPATH=vendor")
	u.run(need(t, "python3"), "right.py").expect(0, "42")
}
