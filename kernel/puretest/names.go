package puretest

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing/fstest"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/lang"
)

// Temporaries, names with a prime, parts of values, and the marks of kernel/spelling.
var lowered = regexp.MustCompile(`\bt\d+\b|\w'(\d+|used|ints|floats|own|\B)|[A-Za-z_]\w*\.(rows|cols|start|count|\d+)\b|[\x00-\x08]`)

// LoweredNames lists the names in a message about a spec that lowering has made, and the source does not have.
func LoweredNames(spec *lang.Spec, message string) []string {
	return slices.DeleteFunc(slices.Compact(lowered.FindAllString(message, -1)), func(name string) bool {
		return slices.ContainsFunc(spec.Pos.File.Closure(), func(f *lang.File) bool { return !f.BuiltIn && strings.Contains(string(f.Raw), name) })
	})
}

// Pasted loads the file of a spec with hints before its first ensures and more code at its end, and gives the first error.
func Pasted(spec *lang.Spec, hints []string, code string) error {
	file := spec.Pos.File
	lines := slices.Clone(file.Lines)
	for _, hint := range hints {
		lines = slices.Insert(lines, spec.Ensures[0].Pos.Line-1, "    "+hint)
	}
	for _, name := range strings.Fields("batch finite first fma fold_add fold_fma induction invariant lemma measure requires same use") {
		if !regexp.MustCompile(`(?m)^(from lgtm import .*|def )\b` + name + `\b`).Match(file.Raw) {
			lines = append(lines, "from lgtm import "+name)
		}
	}
	files := fstest.MapFS{"pasted.py": {Data: []byte(strings.Join(lines, "\n") + "\n\n\n" + code)}}
	modules, _ := filepath.Glob(filepath.Join(filepath.Dir(file.Path), "*", "*.py"))
	for _, path := range modules {
		text, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		files[filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path)] = &fstest.MapFile{Data: text}
	}
	_, errs := front.NewLoader().LoadSource("pasted.py", files)
	if i := slices.IndexFunc(errs, func(e front.Error) bool { return !e.Warning }); i >= 0 {
		return errs[i]
	}
	return nil
}
