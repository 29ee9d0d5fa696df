package report

import (
	"fmt"

	"lgtm/kernel"
)

// OpenLemma is the open goal of an unknown as Python to paste: a lemma to prove by hand, and the hint that applies it.
func OpenLemma(r *kernel.Result) string {
	return Printable(fmt.Sprintf("# Add this lemma to the file, import what it uses from lgtm, and run `lgtm scaffold` on it.\n%s\n\n# Add this hint to %s:\n# %s\n",
		r.Open.Lemma, r.Spec.Name, r.Open.Use))
}
