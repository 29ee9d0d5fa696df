package csyntax

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lgtm/kernel/lang"
)

// gcc gives what the compiler prints for text, and fails the test if it finds an error.
func gcc(t *testing.T, text string, flags ...string) string {
	t.Helper()
	if _, err := exec.LookPath("gcc"); err != nil && os.Getenv("CI") == "" {
		t.Skip("gcc is not installed")
	}
	command := exec.Command("gcc", append(flags, "-std=c11", "-fsigned-char", "-w", "-xc", "-")...)
	var complaints strings.Builder
	command.Stdin, command.Stderr = strings.NewReader(text), &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("gcc: %v\n%s", err, shortenTo(complaints.String(), 4000))
	}
	return string(output)
}

// confirm has gcc check the type of each expression, and its value if it is a constant. It gives how many were not
// refused, and how many of those had a value.
func confirm(t *testing.T, declarations string, expressions []string) (typed, valued int) {
	t.Helper()
	p := mustRead(t, inMemory(declarations+"\nvoid f(void) {\n"+strings.Join(expressions, ";\n")+";\n}"))
	f := mustFind(t, p, "f")
	checkTree(t, f)
	var claims strings.Builder
	for i, s := range f.Body.Body {
		e, text := s.Value, expressions[i]
		if refusalWithin(e) != nil || e.Type.Kind == Void {
			continue
		}
		typed++
		claim := fmt.Sprintf("_Generic((%s), %v: 1, default: 0)", text, e.Type)
		if value := constantValue(e); value != nil {
			claim += fmt.Sprintf(" && (unsigned long)(%s) == %vUL", text, wrap(value, sizeType))
			valued++
		} else if e.Kind == Real && e.String() != "INFINITY" {
			claim += fmt.Sprintf(" && (%s) == %s", text, strconv.FormatFloat(e.Float, 'x', -1, 64))
			valued++
		}
		fmt.Fprintf(&claims, "_Static_assert(%s, %q);\n", claim, claim)
	}
	gcc(t, declarations+"\nvoid f(void) {\n"+claims.String()+"}", "-fsyntax-only")
	return typed, valued
}

var numberTypes = []string{
	"_Bool", "char", "signed char", "unsigned char", "short", "unsigned short int", "int", "unsigned", "long",
	"long unsigned", "long long", "unsigned long long", "enum up", "enum down", "float", "double",
}

type generator struct {
	*rand.Rand
	variables []string
}

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) leaf() string {
	switch n := g.IntN(10); {
	case n < 5 && g.variables != nil:
		return g.pick(g.variables...)
	case n == 5:
		return g.pick(`'a'`, `'\n'`, `'\xff'`, `'\200'`, `'\0'`, `'\''`, "UP", "DOWN", "(int)2.9", "(_Bool).5",
			"(long)16777217.f", "(long)0x1.8p40", "sizeof("+g.pick(numberTypes...)+")")
	case n < 8:
		return strconv.Itoa(g.IntN(34))
	}
	return g.integer()
}

func (g generator) integer() string {
	value := uint64(1)<<[]int{0, 7, 8, 15, 16, 31, 32, 63, 64}[g.IntN(9)] - uint64(g.IntN(2))
	return fmt.Sprintf(g.pick("%d", "%#x", "%#o"), value) + g.pick("", "", "", "u", "L", "ul", "LL", "llU")
}

func (g generator) operator() string {
	return g.pick(strings.Fields("+ - * / % & | ^ << >> < > <= >= == != && ||")...)
}

func (g generator) expression(depth int) string {
	if depth == 0 {
		return g.leaf()
	}
	inner := func() string { return fmt.Sprintf(g.pick("%s", "(%s)"), g.expression(g.IntN(depth))) }
	switch g.IntN(9) {
	case 0:
		return g.pick("- ", "+ ", "~", "!") + inner()
	case 1:
		return "(" + g.pick(numberTypes...) + ")" + inner()
	case 2:
		return inner() + " ? " + inner() + " : " + inner()
	case 3:
		return "sizeof(" + inner() + ")"
	case 4:
		if g.variables != nil {
			target := g.pick(g.variables[:len(numberTypes)]...)
			return "(" + target + g.pick(" = ", " += ", " <<= ", "++, ") + inner() + ")"
		}
	}
	return inner() + " " + g.operator() + " " + inner()
}

func TestExpressionsAgainstGCC(t *testing.T) {
	constants, mixed := generator{Rand: rand.New(rand.NewPCG(1, 1))}, generator{Rand: rand.New(rand.NewPCG(2, 2))}
	declarations := "enum up { UP = 3 }; enum down { DOWN = -3 }; int *p, a[3][2]; const int *k; void *v;\n"
	var expressions []string
	for i, name := range numberTypes {
		declarations += fmt.Sprintf("%s v%d;\n", name, i)
		mixed.variables = append(mixed.variables, fmt.Sprint("v", i))
		for j := range numberTypes {
			expressions = append(expressions, fmt.Sprintf("v%d + v%d", i, j))
		}
	}
	pointers := []string{"p", "k", "v", "a", "a[1]", "&a", "0", "(void *)0", "(const void *)0", "(void *)(void *)0"}
	for _, a := range pointers {
		for _, b := range pointers {
			expressions = append(expressions, "v0 ? "+a+" : "+b, a+" - "+b)
		}
	}
	mixed.variables = append(mixed.variables, "1.5f", "1e3", "p", "*k", "a[1]")
	for range 2000 {
		expressions = append(expressions, constants.expression(3), mixed.expression(3))
	}
	if typed, valued := confirm(t, declarations, expressions); typed < 3000 || valued < 1500 {
		t.Errorf("only %d types and %d values were compared", typed, valued)
	}
}

func TestLayoutAgainstGCC(t *testing.T) {
	g := generator{Rand: rand.New(rand.NewPCG(3, 3))}
	types := slices.Clone(numberTypes)
	declarations := "enum up { UP }; enum down { DOWN = -1 };\n"
	var expressions []string
	for i := range 150 {
		name := fmt.Sprint("struct s", i)
		declarations += name + " {"
		for j := range 1 + g.IntN(4) {
			form := g.pick("%s m%d;", "%s m%d;", "%s m%d[3];", "%s *m%d[2];", "%s (*m%d)[5];", "%s (*m%d)(void);",
				"union { %s a%[2]d; char b%[2]d[9]; };", "struct { char c%[2]d; %[1]s d%[2]d; };")
			declarations += fmt.Sprintf(form, g.pick(g.pick(numberTypes...), g.pick(types...)), j)
		}
		declarations += "};\n"
		types = append(types, name)
		expressions = append(expressions, "sizeof("+name+")", "_Alignof("+name+")")
	}
	if _, valued := confirm(t, declarations, expressions); valued != len(expressions) {
		t.Errorf("only %d sizes were compared", valued)
	}
}

func (g generator) declarator(name string) string {
	for range g.IntN(5) {
		if name == "" {
			name = g.pick("*", "[2]")
		}
		name = fmt.Sprintf(g.pick("*%s", "*const %s", "*restrict %s", "%s[3]", "(%s)[4]", "(%s)"), name)
	}
	return g.pick("int ", "const char ", "T ", "T const ", "P ", "const P ") + name
}

func TestDeclaratorsAgainstGCC(t *testing.T) {
	g := generator{Rand: rand.New(rand.NewPCG(5, 5))}
	const typedefs = "typedef double T[2], *P;\n"
	claims, compared := typedefs, 0
	for i := range 600 {
		local, param, abstract := g.declarator("a"), g.declarator("b"), g.declarator("")
		text := fmt.Sprintf("void f%d(%s) { %s; &a; &b; &(%s){0}; ", i, param, local, abstract)
		p, failures := Read(inMemory(typedefs + text + "}"))
		if failures != nil {
			continue // cc does not take all redundant parentheses.
		}
		claims += text
		for j, s := range mustFind(t, p, fmt.Sprint("f", i)).Body.Body[1:] {
			operand := []string{"&a", "&b", "&(" + abstract + "){0}"}[j]
			claims += fmt.Sprintf("_Static_assert(_Generic(%s, %v: 1, default: 0), %q);", operand, s.Value.Type, text)
		}
		claims, compared = claims+"}\n", compared+1
	}
	if gcc(t, claims, "-fsyntax-only"); compared < 400 {
		t.Errorf("only %d functions were compared", compared)
	}
}

// flatten gives the ints of an object of type t that e initialises.
func flatten(e *Expr, t *Type) (values string) {
	if t.IsNumber() {
		return " " + strings.Replace(dump(e), "_", "0", 1)
	}
	for k := (cursor{braces: &Expr{Type: t}}); k.next() != nil; k.index++ {
		var part *Expr
		if e != nil && k.index < len(e.Args) {
			part = e.Args[k.index]
		}
		values += flatten(part, k.next())
	}
	return values
}

func TestInitialisersAgainstGCC(t *testing.T) {
	g := generator{Rand: rand.New(rand.NewPCG(6, 6))}
	const types = "struct n { int a[2]; struct { int b, c[2][2]; }; int e; };\n"
	program, want := types+"int printf(const char *, ...);\nint main(void) {\n", []string{}
	for range 500 {
		var items []string
		for i := range 1 + g.IntN(9) {
			designator := g.pick("[3] = ", "[1].c[1] = ", "[2].c[0][1] = ", "[1].a = ", "[0].e = ", "[4].b = ")
			value := g.pick("N", "N", "N", "N", "N", "{N}", "{N, 99}", "{.b = N, 98}")
			items = append(items, g.pick("", "", "", designator)+strings.Replace(value, "N", strconv.Itoa(i+1), 1))
		}
		text := "struct n x[] = {" + strings.Join(items, ", ") + "};"
		f := mustFind(t, mustRead(t, inMemory(types+"void f(void) {"+text+"}")), "f")
		if refusals(f) == nil {
			v := f.Body.Body[0].Variable
			want = append(want, text+flatten(v.Init, v.Type))
			program += fmt.Sprintf(`{ %s printf("\n" %[1]q);
for (int i = 0; i < sizeof x / 4; i++) printf(" %%d", ((int *)x)[i]); }`, text)
		}
	}
	binary := filepath.Join(t.TempDir(), "initialisers")
	gcc(t, program+"}", "-o", binary)
	output, err := exec.Command(binary).Output()
	got := strings.Split(string(output), "\n")[1:]
	if err != nil || len(got) != len(want) || len(want) < 150 {
		t.Fatalf("%d lines for %d initialisers: %v", len(got), len(want), err)
	}
	for i := range got {
		if got[i] != want[i] {
			t.Errorf("gcc has %s\nwe have %s", got[i], want[i])
		}
	}
}

func TestHeadersAgainstGCC(t *testing.T) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("the headers of this host are for another target")
	}
	includes, expressions := "#define _DEFAULT_SOURCE\n", []string{"0.1f", "1.00000005960464477539062500001f", "4e-324"}
	constant := regexp.MustCompile(`(?m)^#define (?:(\w+) [-(\d]|(\w+_C)\(|(INFINITY|HUGE_VALF?) )`)
	typedef := regexp.MustCompile(`(?m)^typedef [a-z ]+? (\w+(?:, \w+)*);`)
	err := fs.WalkDir(headers, "headers", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		if name := strings.TrimPrefix(path, "headers/"); name != "predefined" {
			includes += "#include <" + name + ">\n"
		}
		raw, err := headers.ReadFile(path)
		for _, match := range constant.FindAllStringSubmatch(string(raw), -1) {
			expressions = append(expressions, match[1]+match[3]+strings.Replace(match[2], "_C", "_C(1)", 1))
		}
		for _, match := range typedef.FindAllStringSubmatch(string(raw), -1) {
			for name := range strings.SplitSeq(match[1], ", ") {
				expressions = append(expressions, "("+name+")-1")
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	if typed, _ := confirm(t, includes, expressions); typed < 220 {
		t.Errorf("only %d names were compared", typed)
	}
	formats := "#include <inttypes.h>\nmark PRId8 PRIx32 PRId64 PRIuFAST16 PRIXLEAST64 PRIiPTR PRIoMAX SCNd8 SCNu64"
	join := strings.NewReplacer(`" "`, "").Replace
	_, got, _ := strings.Cut(join(preprocessed(t, formats)), "mark")
	_, want, _ := strings.Cut(join(spaced(lex(nil, Lines([]byte(gcc(t, formats, "-E", "-P")))))), "mark")
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

var macroCases = []string{
	"#define A A + B\n#define B A * 2\nA B",
	"#define f(a) a * g\n#define g(a) f(a)\nf(2)(9)",
	"#define F(x) x\n#define G F(G\nG) F(F)(1) F\n(2) F",
	"#define E\n#define LATER(m) m E\n#define A() 1\n#define RUN(x) x\nLATER(A)() RUN(LATER(A)())",
	"#define S(x) #x\n#define T(x) S(x)\n#define N 4\nS( a  +\n b ) S(\"\\n\" '\\'') T(N-N) S() S(N/**/N) T(S(\"a\"))",
	"#define C(a, b) a ## b\n#define AB 7\nC(A, B) C(,) C(x,) C(, y) C(1, e) C(<, <=) C(1 2, 3 4) C(AB, AB) C(L, 'a')",
	"#define C(a, b, c) [a ## b ## c]\nC(,,) C(1,,3) C(,2,) C(.,5,f)",
	"#define V(a, ...) a(__VA_ARGS__) #__VA_ARGS__\nV(f) V(f, 1, (2, 3)) V((a, b),)",
	"#define V(a, ...) f(a, ## __VA_ARGS__)\n#define N(rest...) g(rest)\nV(1) V(1,) V(1, 2, 3) N(1, 2) N()",
	"#define W(...) f(0, ## __VA_ARGS__)\nW() W(1)",
	"#define L __LINE__\n#define F(x) x __LINE__\nL\nF(\n__LINE__\n) __LINE\\\n__\n#line 50\nL __COUNTER__ __COUNTER__",
	"#define A (x) y\n#define B(x)y\nA B(1)\n#undef A\nA\n#define B 2\nB",
	"// a \\\nb\nc /* \n */ d\n# /* e\n */ define X 1 /* \n */ + 2\nX\n#\n%:define Y <:\nY ??( 1..2e+x a+++b",
	"#define D defined(D)\n#if D && defined D && !defined(U) && !U\na\n#elif 1 / 0\nb\n#else\nc\n#endif",
	"#if 0\n#if (\n#else\nit's /*\n#endif\n#bad\n#elif 'a' == 97 && '\\377' < 0\nb\n#endif\n#ifndef A\nc\n#endif",
	"#define H <stdbool.h>\n#include H\ntrue\n#if true && 0x80000000 > -1 && -1 > 0u && (1 ? -1 : 0u) > 0\nb\n#endif",
}

func spaced(tokens []token) string {
	var texts []string
	for _, t := range tokens {
		texts = append(texts, t.text)
	}
	return strings.Join(texts, " ")
}

func tryPreprocess(text string) (result string, failure *Error) {
	r := &reader{Options: inMemory(text), paths: map[*lang.File]string{}, lexed: map[*lang.File][]token{}}
	failure = catch(func() { result = spaced(preprocess(r, r.openUnit("a.c", "a.c")).tokens) })
	return result, failure
}

func preprocessed(t *testing.T, text string) string {
	t.Helper()
	result, failure := tryPreprocess(text)
	if failure != nil {
		t.Fatalf("%s\n%v", text, *failure)
	}
	return result
}

func (g generator) macros() string {
	soup := func(choices string) (text string) {
		for range g.IntN(6) {
			text += " " + g.pick(strings.Fields(choices)...)
		}
		return text
	}
	const uses = "A B F G F( G( F(A) G(B,F) F(F) ( ) ) , x 1"
	return "#undef A\n#undef B\n#undef F\n#undef G\n#define A " + soup(uses) + "\n#define B " + soup(uses+" A##B") +
		"\n#define F(a) " + soup(uses+" a a a(a) a##a") + "\n#define G(a, b) " + soup(uses+" a b a##b F(a) b(a)") +
		"\n" + soup(uses) + soup(uses) + " ;\n"
}

func (g generator) condition(depth int) string {
	if depth == 0 {
		return g.pick(g.integer(), strconv.Itoa(g.IntN(66)), "'\\xf0'", "unknown")
	}
	inner := func() string {
		return g.pick("", "", "- ", "~", "!") + fmt.Sprintf(g.pick("%s", "(%s)"), g.condition(g.IntN(depth)))
	}
	return inner() + " " + g.pick(g.operator(), g.operator(), "? "+inner()+" :") + " " + inner()
}

func TestPreprocessorAgainstGCC(t *testing.T) {
	g := generator{Rand: rand.New(rand.NewPCG(4, 4))}
	var random []string
	for range 2000 {
		for _, text := range []string{g.macros(), "#if " + g.condition(3) + "\nyes ;\n#else\nno ;\n#endif\n"} {
			if _, failure := tryPreprocess(text); failure == nil {
				random = append(random, "#undef unknown\n"+text)
			}
		}
	}
	if len(random) < 1500 {
		t.Errorf("only %d random texts were accepted", len(random))
	}
	for _, text := range append(macroCases, strings.Join(random, "")) {
		got := strings.Split(preprocessed(t, text), ";")
		want := strings.Split(spaced(lex(nil, Lines([]byte(gcc(t, text, "-E", "-P"))))), ";")
		if len(got) != len(want) {
			t.Fatalf("got %d parts, want %d", len(got), len(want))
		}
		for i := range got {
			if len(got) > 1 && got[i] != want[i] {
				text = random[i]
			}
			if got[i] != want[i] {
				t.Errorf("%s\n got %s\nwant %s", text, got[i], want[i])
			}
		}
	}
}
