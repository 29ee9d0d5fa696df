package explain

import (
	"slices"
	"strings"
	"testing"

	"lgtm/kernel"
	"lgtm/kernel/lang"
	"lgtm/kernel/puretest"
)

func TestLengthsThatChangeAreShown(t *testing.T) {
	specs, err := puretest.Load("../../../kernel/testdata/resizing.py")
	if err != nil {
		t.Fatal(err)
	}
	spec := puretest.LowerResizes(specs)[slices.IndexFunc(specs, func(s *lang.Spec) bool { return s.Name == "no_cell_counts" })]
	text, err := Render(kernel.NewVerifier().Verify(spec), "text", true)
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range []string{"arr(out, out1, out_len)", "len(out) = out_len + 1", "lambda out: 0 <= len(out)"} {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in\n%s", part, text)
		}
	}
}
