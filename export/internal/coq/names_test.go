package coq

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"
	"unicode"
)

func awkwardNames() []string {
	pieces := []string{"", "_", "'", "u", "x", "1", "in", "sum", "H", "é", "λ", "数", "'u6570_", "\xff", "\ufffd", " ", "*)", "(*", `"`, "\n", `\`}
	var names []string
	seen := map[string]bool{}
	for _, a := range pieces {
		for _, b := range pieces {
			for _, c := range pieces {
				if name := a + b + c; !seen[name] {
					seen[name], names = true, append(names, name)
				}
			}
		}
	}
	return names
}

func TestIdentAndQuoteAreInjective(t *testing.T) {
	for _, rename := range []func(string) string{Ident, Quote} {
		source := map[string]string{}
		for _, name := range awkwardNames() {
			if other, clash := source[rename(name)]; clash {
				t.Fatalf("%q and %q are both %s", name, other, rename(name))
			}
			source[rename(name)] = name
		}
	}
}

func TestIdentAvoidsReservedNames(t *testing.T) {
	for name, want := range map[string]string{
		"ind": "ind", "größe": "größe", "result'1": "result'1", "Height": "Height",
		"is": "is_", "is_": "is__", "_": "__", "Z": "Z_", "H2": "H2_", "pure_1": "pure_1_",
		"sum": "sum_", "sum_ext": "sum_ext_", "repr_valid": "repr_valid_", "Float": "Float_",
	} {
		if got := Ident(name); got != want {
			t.Errorf("Ident(%q) = %s, want %s", name, got, want)
		}
	}
	for name := range reservedNames() {
		if strings.HasSuffix(name, "_") {
			t.Errorf("the library's %s can clash with a renamed identifier", name)
		}
	}
}

// Exported names depend on the list, so it is that of release 0.1.0 for good.
func TestReservedNamesNeverChange(t *testing.T) {
	const released = "67685bf83bd5a06a62112d5fa89a35d3a3b660108874f1fad0b363fd3d3f3c17"
	if got := fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(strings.Fields(reservedText), " ")))); got != released {
		t.Errorf("reserved.txt has changed: %s", got)
	}
}

func TestCoqReadsAnyName(t *testing.T) {
	names := strings.Fields(coqKeywords)
	for i, name := range awkwardNames() {
		if i%23 == 0 {
			names = append(names, name)
		}
	}
	for r := range rune(0x500) {
		if unicode.IsLetter(r) && r > 0x7f && isLetter(r) {
			names = append(names, string(r))
		}
	}
	var source strings.Builder
	source.WriteString("From Coq Require Import String.\n")
	for i, name := range names {
		fmt.Fprintf(&source, "%s Definition d%d (%s : Z) := %s%%string.\n", Comment(name), i, Ident(name), Quote(name))
	}
	for i := range names {
		fmt.Fprintf(&source, "Check d%d.\n", i) // no comment or string swallowed it
	}
	acceptPure(t, source.String())
}
