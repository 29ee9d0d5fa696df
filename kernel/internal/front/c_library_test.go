package front

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A compiler would read real/value.h, and the text of the path names spec/value.h.
func TestAnIncludeCannotClimbOutOfALinkedFolder(t *testing.T) {
	root := t.TempDir()
	const spec = "from lgtm import ensures, load_c, spec\nlib = load_c(\"FOLDER/f.c\")\n" +
		"@spec\ndef one() -> None:\n    r = lib.f()\n    ensures(r == 1)\n"
	const source = "#include \"../value.h\"\nint f(void) { return VALUE; }\n"
	for path, text := range map[string]string{
		"real/code/f.c": source, "real/value.h": "#define VALUE 2\n",
		"spec/plain/f.c": source, "spec/value.h": "#define VALUE 1\n",
		"spec/linked.py": strings.Replace(spec, "FOLDER", "link", 1), "spec/plain.py": strings.Replace(spec, "FOLDER", "plain", 1),
	} {
		path = filepath.Join(root, path)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Symlink("../real/code", filepath.Join(root, "spec", "link")); err != nil {
		t.Fatal(err)
	}
	if file, errs := NewLoader().Load(filepath.Join(root, "spec", "plain.py")); len(errs) > 0 || len(file.Specs) != 1 {
		t.Errorf("through a plain folder: %v", errs)
	}
	_, errs := NewLoader().Load(filepath.Join(root, "spec", "linked.py"))
	if len(errs) != 1 || errs[0].Pos.Line != 1 || !strings.Contains(errs[0].Message, "symbolic link") {
		t.Errorf("through a link: %v", errs)
	}
}
