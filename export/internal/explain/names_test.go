package explain

import (
	"html"
	"path/filepath"
	"strings"
	"testing"

	"lgtm/kernel"
	"lgtm/kernel/puretest"
	"lgtm/kernel/variants"
)

var spellings = map[string][]string{
	"ell_matvec.py":    {"ell_matvec(col, val, x)", "cols.shape[1]", "lambda cols, vals, x, i, acc, position:", "what np.empty held on line 14"},
	"pad_sequences.py": {"(if mask[i, s] then pad", "invariant(pad_sequences, 1,", "batch[i1, j] =="},
	"residual.py":      {"record(indptr=ptr, indices=ind, data=val, shape=(m, n))", "range(A.shape[1])", " norm2 = Σ"},
}

func TestArrayKernelsAreExplainedInTheirOwnNames(t *testing.T) {
	paths, _ := filepath.Glob("../../../casestudies/arrays/*.py")
	if len(paths) == 0 {
		t.Fatal("there are no kernels")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			if variants.Size(0, 1) == 0 && filepath.Base(path) == "back_substitution.py" {
				t.Skip("its proof is slow")
			}
			t.Parallel()
			v := kernel.NewVerifier()
			file, errs := v.Load(path)
			if len(file.Specs) == 0 {
				t.Fatal(errs)
			}
			for _, spec := range file.Specs {
				o := newOutline(v.Verify(spec), true)
				page, err := o.html(true)
				if err != nil {
					t.Fatal(err)
				}
				_, page, _ = strings.Cut(page, "</style>")
				text := o.text(true)
				if names := puretest.LoweredNames(spec, text+html.UnescapeString(page)+o.latex(true)); len(names) > 0 {
					t.Errorf("it shows %q", names)
				}
				if err := puretest.Pasted(spec, o.Hints, ""); err != nil {
					t.Errorf("%v, after pasting:\n%s", err, strings.Join(o.Hints, "\n"))
				}
				for _, wanted := range spellings[filepath.Base(path)] {
					if !strings.Contains(text, wanted) {
						t.Errorf("it lacks %q", wanted)
					}
				}
			}
		})
	}
}
