package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lgtm/kernel/randarrays"
)

func TestThePythonPackageCallsC(t *testing.T) {
	t.Parallel()
	need(t, "gcc")
	u, python := newUser(t), randarrays.PythonWith(t, "cffi")
	must(t, os.CopyFS(u.path("it's here"), os.DirFS("testdata/native")))
	u.lgtm("python", "-o", "vendor").expect(0)
	u.env = append(u.env, "PYTHONPATH=vendor:it's here")
	u.run(python, "it's here/calls.py").expect(0)

	// Without its site packages, Python has no cffi.
	const noGcc = "import os; os.environ['PATH'] = 'vendor'; "
	u.run(python, "-S", "-c", noGcc+"import calls").expect(0)
	u.run(python, "-c", noGcc+"import calls; calls.main()").expect(1, "calling C needs gcc")
	u.run(python, "-S", "it's here/calls.py").expect(1, "calling C needs cffi")
	u.write("it's here/calls.c", "int f(")
	u.run(python, "it's here/calls.py").expect(1, "gcc cannot compile", "calls.c:1")
}

func TestRecheckReadsTheHeadersOfAProject(t *testing.T) {
	t.Parallel()
	need(t, "coqc")
	need(t, "gcc")
	u := newUser(t)
	const step = "#define STEP 1\n"
	u.write("work/inc/step.h", step)
	u.write("work/src/next.c", "#include \"step.h\"\nint next(int n) { return n + STEP; }\n")
	u.write("work/specs/k.py", header+`from lgtm import load_c
lib = load_c("../src/next.c", include=["../inc"])
@spec
def follows(n: int) -> None:
    requires(n < 9)
    r = lib.next(n)
    ensures(r == n + 1)
follows(3)
`)
	u.lgtm("export", "work", "-o", "out").expect(0)
	u.run("sh", "-c", "cd work/specs && lgtm export k.py -o ../../out --check").expect(0, "up to date")
	u.write("work/inc/step.h", step+"// one\n")
	u.lgtm("export", "work", "-o", "out", "--check").expect(1, "+++ b/sources/inc/step.h", "+// one")
	must(t, os.RemoveAll(u.path("work")))
	u.run("env", "PYTHONPATH=out/python", randarrays.PythonWith(t, "cffi"), "out/sources/specs/k.py").expect(0)

	const stale, exported, hiding = "statement does not match its source", "out/sources/inc/step.h", "out/sources/src/step.h"
	other := strings.Replace(step, "1", "2", 1)
	u.write(exported, other)
	u.lgtm("recheck", "out").expect(1, stale, "sources/inc/step.h has changed")
	u.write(exported, step)
	u.write(hiding, other)
	u.lgtm("recheck", "out").expect(1, stale, "sources/src/step.h has been added")
	u.write(hiding, step)
	u.lgtm("recheck", "out").expect(0, "sources/src/step.h has been added")

	u.write("outside.h", step)
	u.write(hiding, "#include \"../../../outside.h\"\n")
	u.lgtm("recheck", "out").expect(1, "outside.h is outside the project")
	must(t, os.Remove(u.path(hiding)))
	must(t, os.Symlink(filepath.Join(u.dir, "outside.h"), u.path(hiding)))
	u.lgtm("recheck", "out").expect(1, "should be a plain file")
}
