package kernel_test

import (
	"strings"
	"testing"

	"lgtm/kernel/variants"
)

func TestDisguisesChangeNoVerdict(t *testing.T) {
	for _, study := range varied(t) {
		t.Run(study, func(t *testing.T) {
			t.Parallel()
			for i, d := range variants.Disguises(t, study, variants.Size(1, 10)) {
				r, errs := d.Verify()
				if r == nil {
					t.Fatalf("seed %d: %v\n%s", i+1, errs, d.Source)
				}
				found := faults(study, r)
				if want, inTable := paperTable[study]; inTable && found == nil {
					want.uses = d.Names[want.uses]
					found = want.faults(r)
				}
				for old := range d.Names {
					if strings.Contains(d.Source, "def "+old+"(") {
						found = append(found, old+" has kept its name")
					}
				}
				if found != nil {
					t.Errorf("seed %d: %s\n%s", i+1, strings.Join(found, "; "), d.Source)
				}
			}
		})
	}
}
