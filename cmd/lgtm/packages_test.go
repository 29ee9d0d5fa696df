package main

import (
	"os"
	"strings"
	"testing"
)

func TestAnExportCarriesThePackagesOfTheSearchPath(t *testing.T) {
	t.Parallel()
	need(t, "coqc")
	u := newUser(t)
	u.write("lib/pkg/__init__.py", "from .outer import four_times\nfrom . import unused\n")
	u.write("lib/pkg/unused.py", "")
	u.write("lib/factor.py", "TWO = 2\n")
	u.write("lib/pkg/inner.py", header+"from factor import TWO\ndef twice(n: int) -> int:\n    return TWO * n\n"+
		"@spec\ndef twice_correct(n: int) -> None:\n    r = twice(n)\n    ensures(r == n + n)\n")
	u.write("lib/pkg/outer.py", "from pkg.inner import twice\ndef four_times(n: int) -> int:\n    return twice(twice(n))\n")
	u.write("work/k.py", header+"from pkg import four_times\n@spec\ndef claim(n: int) -> None:\n    r = four_times(n)\n    ensures(r == 4 * n)\n")
	u.lgtm("verify", "work/k.py").expect(2, "cannot import", "--path")
	u.lgtm("verify", "--path", "nowhere", "work/k.py").expect(2, "not a folder")
	u.lgtm("export", "--path", "lib", "work/k.py", "-o", "out").expect(0, "uses twice_correct")

	u.replace("work/k.py", "4 * n", "5 * n")
	command := u.lgtm("verify", "--path", "lib", "work/k.py").expect(1, "refuted").out
	u.run("sh", "-c", command[strings.Index(command, "lgtm run"):]).expect(1, "ensures")

	must(t, os.RemoveAll(u.path("lib")))
	u.lgtm("recheck", "out").expect(0, "twice_correct (sources/pkg/inner.py)")
	u.run("env", "PYTHONPATH=out/python", "python3", "-B", "out/sources/k.py").expect(0)
}
