package coq

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lgtm/export/internal/coqc"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/puretest"
	"lgtm/kernel/rules"
)

func specsIn(t *testing.T, patterns ...string) (specs []*lang.Spec) {
	t.Helper()
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			t.Fatalf("no file matches %s", pattern)
		}
		for _, path := range paths {
			found, err := puretest.Load(path)
			if err != nil {
				t.Fatal(err)
			}
			specs = append(specs, found...)
		}
	}
	return specs
}

// writeSources makes files in a new folder, which it returns.
func writeSources(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func statementIn(t *testing.T, d *Definitions, spec *lang.Spec) *SpecStatement {
	t.Helper()
	statement, err := d.Statement(spec)
	if err != nil {
		t.Fatal(err)
	}
	return statement
}

func TestStatementsAreConvertibleWithClaims(t *testing.T) {
	specs := specsIn(t, "testdata/refuted.py", exactTwin(t, "refuted.py"), "testdata/division.py",
		"../../../casestudies/table/*.py", "../../../casestudies/beyond/*.py")
	d := NewDefinitions(specs...)
	var goals strings.Builder
	for _, spec := range specs {
		statement := statementIn(t, d, spec)
		claim, err := rules.NewClaim(spec)
		if err != nil {
			t.Fatal(err)
		}
		variables := ""
		for _, s := range claim.Symbols() {
			variables += fmt.Sprintf(" (%s : %s)", statement.idents[s.Name], SymbolType(s))
		}
		printer := newScriptWriter(claim, d, statement).Printer
		compare := func(written Expr, term *logic.Term) {
			fmt.Fprintf(&goals, "Check fun (H : unit)%s => eq_refl : %s = %s.\n",
				variables, written.Arg().Flat(), printer.Prop(term).Arg().Flat())
		}
		compare(statement.RequiresDefined, rules.AllDefined(claim.Requires))
		compare(connect(logic.OpAnd, statement.Requires...), logic.And(rules.Holding(claim.Requires)...))
		compare(statement.ArgumentsDefined, claim.RunsDefined())
		compare(connect(logic.OpAnd, statement.EnsuresDefined, connect(logic.OpAnd, statement.Ensures...)), claim.Post())
	}
	acceptCertificate(t, certificateBuilder(t, nil), "Test.Statements", string(paragraphs(Prelude(rationalsModule), d.Doc()))+goals.String())
}

// The golden files show reviewers what a statement looks like.
func TestStatementText(t *testing.T) {
	for golden, source := range map[string]string{"testdata/statement.v": "table/ucsr_spmspv.py", "testdata/statement_c.v": "c/scaled_copy.py"} {
		text, _, err := Statement(specsIn(t, "../../../casestudies/"+source)[0])
		if err != nil {
			t.Fatal(err)
		}
		if os.Getenv("LGTM_UPDATE") != "" {
			if err := os.WriteFile(golden, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if want, _ := os.ReadFile(golden); text != string(want) {
			t.Errorf("the statement differs from %s, which LGTM_UPDATE=1 rewrites:\n%s", golden, text)
		}
	}
}

func TestTextAndNamesOfCStayApartInCoq(t *testing.T) {
	folder := writeSources(t, map[string]string{
		"one.c": "static int fix(int *p) { for (int k = 0; k < 1; k++) {}\n  return (*p) + (int)sizeof(char *) + '\"'; /* \xe9 \" Admitted. (*) */\n}\n" +
			"int forall(int *p, int end) {\n  return end ? fix(p) : 0; // *)\n}\n",
		"two*).c": "static int fix(int *p) { for (int k = 0; k < 1; k++) {}\n  return -(*p);\n}\nint match(int *p) { return fix(p); }\n",
		"main.py": "from lgtm import ensures, load_c, spec\nlib = load_c(\"one.c\", \"two*).c\")\n@spec\ndef all_three(p: list[int]) -> None:\n" +
			"    a = lib.forall(p, 1)\n    b = lib.forall(None, 0)\n    c = lib.match(p)\n    ensures(a + b == c)\n",
	})
	text, _, err := Statement(specsIn(t, filepath.Join(folder, "main.py"))[0])
	if err != nil {
		t.Fatal(err)
	}
	for _, phrase := range []string{"Program fix, one.c:1", "Program fix, two* ).c:1", "The same function as forall_,", "return ( *p) +"} {
		if !strings.Contains(text, phrase) {
			t.Errorf("no %q in\n%s", phrase, text)
		}
	}
	if offences := coqc.Screen(text); len(offences) > 0 {
		t.Errorf("a comment is taken for a command: %v", offences)
	}
	acceptCertificate(t, certificateBuilder(t, nil), "Test.TextOfC", text)
}

func TestFunctionsOfOneNameStayApart(t *testing.T) {
	folder := writeSources(t, map[string]string{
		"one.py": "def f() -> int:\n    return 1\n",
		"two.py": "def f() -> int:\n    return 2  # *) \" (*\n",
		"main.py": "from lgtm import ensures, spec\nfrom one import f as g\nfrom two import f as h\n\n" +
			"@spec\ndef both(f_2: int) -> None:\n    a = g()\n    b = h()\n    ensures(a == b)\n",
	})
	spec := specsIn(t, filepath.Join(folder, "main.py"))[0]
	text, _, err := Statement(spec)
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(text, "[ <1> : f()\n") || !strings.Contains(text, "| <2> : f_3() ]") || strings.Contains(text, folder) {
		t.Errorf("wrong names in\n%s", text)
	}
	text += "Check eq_refl : f_3 = Def [] (CReturn (Some (EInt 2))).\n"
	acceptCertificate(t, certificateBuilder(t, nil), "Test.Names", text)
}
