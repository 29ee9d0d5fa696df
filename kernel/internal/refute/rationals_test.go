package refute

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/interp"
)

func TestExactSamplesAreMostlyWhole(t *testing.T) {
	const n = 30
	for _, spec := range specsOf(t, studies+"exact/*.py") {
		whole := 0
		for _, args := range Samples(spec, n) {
			if !strings.Contains(fmt.Sprint(args), "/") {
				whole++
			}
		}
		if whole < n/2 || whole == n {
			t.Errorf("%s has %d whole samples of %d", spec.Name, whole, n)
		}
	}
}

func TestExactCounterexamplesArePlainAndShowOnDoubles(t *testing.T) {
	for formula, want := range map[string]string{
		"x * x <= 0.0":           "[1]",
		"x <= 0.0 or x >= 1.0":   "[1/2]",
		"x == 1.0 / 2.0 + x * 0": "[0]",
		"10 * (x * 0.1) == x":    "[3]", // it holds on doubles for 1 and 2
		"x != 12345.5":           "[24691/2]",
	} {
		source := "from lgtm import ensures, spec\n@spec(floats=\"exact\")\ndef claim(x: float):\n    ensures(" + formula + ")\n"
		file, errors := front.NewLoader().LoadSource("main.py", fstest.MapFS{"main.py": {Data: []byte(source)}})
		if len(errors) > 0 {
			t.Fatal(errors)
		}
		if found := Refute(file.Specs[0], Thorough); found == nil || interp.List(found.Args).String() != want {
			t.Errorf("%s: got %+v, want %s", formula, found, want)
		}
	}
}
