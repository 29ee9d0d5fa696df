package randarrays

import (
	"slices"
	"testing"

	"lgtm/kernel/internal/interp"
)

const seesFreshMemory = `
import numpy as np
from lgtm import ensures, spec

def fresh(n):
    return np.empty(n, np.int64)

def two():
    return fresh(1)[0], np.empty((1, 2), np.int64)[0, 1]

def main():
    seen = [fresh(1)[0], fresh(1)[0]]
    for i in range(3):
        for x in np.empty(i, np.int64):
            seen.append(x)
        p, q = two()
        seen.append(p)
        seen.append(q)
    k = 0
    while fresh(1)[0] >= 0 and k < 2:
        k += 1
        seen.append(np.empty_like(fresh(2))[1])
    return seen

@spec
def claim() -> None:
    first = main()
    second = main()
    ensures(True)
`

// A theorem is for all that fresh memory may hold only if no two of its items come from one item of a hidden parameter.
func TestEachFreshItemIsChosenApart(t *testing.T) {
	spec, err := Load(seesFreshMemory)
	if err != nil {
		t.Fatal(err)
	}
	const poolSize = 100
	var args []interp.Value
	for i := range spec.Params {
		var pool []interp.Value
		for k := range poolSize {
			pool = append(pool, interp.Int(int64(i*poolSize+k+1)))
		}
		args = append(args, interp.List(pool))
	}
	var seen []int64
	for _, result := range interp.NewMachine(runSteps).RunSpec(spec, args).Results {
		for _, item := range result.Block().Items {
			seen = append(seen, item.Big().Int64())
		}
	}
	if slices.Sort(seen); len(slices.Compact(slices.Clone(seen))) != 26 || seen[0] == 0 {
		t.Errorf("wanted 26 different items, got %v", seen)
	}
}
