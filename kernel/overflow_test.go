package kernel_test

import (
	"fmt"
	"strings"
	"testing"

	"lgtm/kernel"
	"lgtm/kernel/variants"
)

// Each spec would hold if the integers were unbounded, so that only an overflow can refute it.
const overflowing = `
import numpy as np
from numpy.typing import NDArray
from lgtm import ensures, requires, spec

def fill(a, wide, n):
    out = np.zeros(len(a), dtype=a.dtype)
    for k in range(len(a)):
        %s
    return out

@spec
def fills(a: NDArray[np.%s], wide: list[int], n: int) -> None:
    requires(len(wide) == len(a) and n >= 0 and all(wide[k] >= 0 for k in range(len(a))))
    out = fill(a, wide, n)
    ensures(len(out) == len(a))
`

var integerTypes = []string{"int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64"}

func wantOverflow(t *testing.T, statement, itemType, claim string) {
	t.Helper()
	r, errs := variants.Variant{Source: fmt.Sprintf(overflowing, statement, itemType), Spec: "fills"}.Verify()
	switch {
	case r == nil:
		t.Error(errs)
	case r.Verdict != kernel.Refuted:
		t.Errorf("the verdict is %s", r.Verdict)
	case !strings.Contains(r.Counterexample.Reason, claim):
		t.Errorf("the reason is: %s", r.Counterexample.Reason)
	}
}

func TestOverflowIsRefutedAtEachWidth(t *testing.T) {
	for _, itemType := range integerTypes {
		for name, statement := range map[string]string{
			"sum":        "out[0] += a[k]",
			"successor":  "out[k] = a[k] + 1",
			"difference": "out[k] = a[k] - a[0]",
			"product":    "out[k] = a[k] * a[0]",
			"store":      "out[k] = wide[k]",
			"cast":       "out[k] = np." + itemType + "(n) // 2",
		} {
			t.Run(itemType+"/"+name, func(t *testing.T) {
				t.Parallel()
				wantOverflow(t, statement, itemType, "fits "+itemType)
			})
		}
	}
}

func TestALengthThatDoesNotFitIsRefuted(t *testing.T) {
	for _, test := range []struct{ name, statement, itemType, claim string }{
		{"stored in int8", "out[k] = len(a)", "int8", "fits int8"},
		{"stored in uint8", "out[k] = k", "uint8", "fits uint8"},
		{"counted in uint8", "out[0] += 1", "uint8", "fits uint8"},
		{"of a new array", "out[k] = np.zeros(n, dtype=np.int8).ndim", "int8", "one that an array can have"},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			wantOverflow(t, test.statement, test.itemType, test.claim)
		})
	}
}
