// Package randprog generates random programs and specs of the input language, with
// arguments, for tests that compare one implementation of its semantics with another.
package randprog

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"

	"lgtm/kernel/lang"
)

// The names of what a Program defines.
const (
	Function = "main"
	Spec     = "claim"
)

// Program is a source file with the program Function and the spec Spec, which runs it.
// Both take each of Inputs. Every loop ends, but a run may fail, and its integers may grow long.
type Program struct {
	Source string
	Inputs [][]lang.Value
}

type function struct {
	name   string
	params []lang.Param
	result lang.Type
}

type generator struct {
	*rand.Rand
	out        strings.Builder
	functions  []function
	predicates []function
	exact      bool
	inFormula  bool
	family     lang.Type // of the results `fam[i][j]`, once a formula may read them

	// Of the function being written.
	current function
	set     []string // variables that every path has set
	pinned  []string // variables that must not be assigned
	loops   int
	fuels   int
}

// Generate returns the program of a seed, with so many inputs.
func Generate(seed uint64, inputs int) Program { return generate(seed, inputs, false) }

// GenerateExact is Generate for a spec with exact floats. Its integers also stand where floats do.
func GenerateExact(seed uint64, inputs int) Program { return generate(seed, inputs, true) }

func generate(seed uint64, inputs int, exact bool) Program {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), exact: exact}
	g.line(0, "from lgtm import ensures, finite, fma, fold_add, fold_fma, predicate, requires, same, spec")
	g.line(0, "\nK = 3")
	for i := range 1 + g.IntN(3) {
		g.function(fmt.Sprint("helper", i))
	}
	main := g.function(Function)
	g.spec(main)
	p := Program{Source: g.out.String()}
	for range inputs {
		var args []lang.Value
		for _, param := range main.params {
			args = append(args, g.argument(param.Type))
		}
		p.Inputs = append(p.Inputs, args)
	}
	return p
}

func (g *generator) line(depth int, format string, args ...any) {
	fmt.Fprintf(&g.out, strings.Repeat("    ", depth)+format+"\n", args...)
}

func pick[T any](g *generator, options ...T) T { return options[g.IntN(len(options))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

// A name's first letter gives its type. There are few, so that they are reused.
var (
	names = map[lang.Type][]string{
		lang.Int: {"n", "n1", "n2", "t1", "_"}, lang.Bool: {"b", "b1"}, lang.Float: {"x", "x1"},
		lang.IntList: {"a", "a1"}, lang.FloatList: {"v", "v1"},
	}
	scalars = []lang.Type{lang.Int, lang.Int, lang.Int, lang.Bool, lang.Float}
)

func typeOf(name string) lang.Type {
	if typ, ok := map[byte]lang.Type{'b': lang.Bool, 'x': lang.Float, 'a': lang.IntList, 'v': lang.FloatList}[name[0]]; ok {
		return typ
	}
	return lang.Int
}

var (
	bigIntegers = []string{
		"9223372036854775807", "-9223372036854775808", "9223372036854775808", "4294967296", "-2147483649",
		"3037000500", "123456789012345678901234567890", "-18446744073709551617",
	}
	floats = []float64{
		0, math.Copysign(0, -1), 1, -1, 0.1, 0.5, 3, -2.5, 1e16, 1e-160, 1.0000000000000002, 1e308, -1e308,
		5e-324, -5e-324, 2.2250738585072014e-308, 1.5e-310, math.Inf(1), math.Inf(-1), math.NaN(),
	}
)

// Conversions and quotients of these round, tie, or overflow.
var hardIntegers = []string{
	"9007199254740993", "9007199254740995", "-18014398509481986", "-7", "0", "123456789012345678901234567890",
	new(big.Int).Lsh(big.NewInt(1<<54-1), 970).String(), new(big.Int).Lsh(big.NewInt(1<<55-3), 969).String(),
	new(big.Int).Lsh(big.NewInt(-3), 1073).String(),
}

func (g *generator) argument(typ lang.Type) lang.Value {
	v := g.value(typ)
	if g.exact {
		return g.rational(v)
	}
	return v
}

// rational turns floats into fractions, not all of which are doubles.
func (g *generator) rational(v lang.Value) lang.Value {
	switch v.Type {
	case lang.Float:
		r := new(big.Rat).SetFloat64(v.Float)
		return lang.Value{Type: lang.Rat, Rat: r.Quo(r, big.NewRat(pick[int64](g, 1, 1, 3, 7), 1))}
	case lang.FloatList:
		v.Type = lang.RatList
		for i, item := range v.Items {
			v.Items[i] = g.rational(item)
		}
	}
	return v
}

func (g *generator) value(typ lang.Type) lang.Value {
	v := lang.Value{Type: typ}
	switch typ {
	case lang.Int:
		if v.Int = big.NewInt(int64(g.IntN(12) - 4)); g.oneIn(8) {
			v.Int.SetString(pick(g, bigIntegers...), 10)
		}
	case lang.Bool:
		v.Bool = g.oneIn(2)
	case lang.Float:
		if g.exact {
			v.Float = pick(g, 0, 1, -1, 2, 3, -4, 0.5, -2.5, 0.1, 1e16)
		} else if v.Float = pick(g, floats...); g.oneIn(3) {
			v.Float = math.Ldexp(float64(g.Int64N(1<<54)-1<<53), g.IntN(8)-56)
		}
	default:
		length := 3 + g.IntN(3)
		if g.oneIn(16) {
			length = g.IntN(3)
		}
		for range length {
			v.Items = append(v.Items, g.value(typ.Elem()))
		}
	}
	return v
}

func (g *generator) header(f function) {
	var params []string
	g.current, g.set, g.pinned = f, nil, nil
	for _, p := range f.params {
		params, g.set = append(params, p.Name+": "+p.Type.String()), append(g.set, p.Name)
	}
	g.line(0, "def %s(%s) -> %s:", f.name, strings.Join(params, ", "), f.result)
}

func (g *generator) signature(name string, result lang.Type) function {
	f := function{name: name, result: result}
	for _, param := range []string{"n", "a", "x", "n1", "b", "v", "a1"} {
		if param == "n" || name == Function && len(param) == 1 || g.oneIn(2) {
			f.params = append(f.params, lang.Param{Name: param, Type: typeOf(param), Written: typeOf(param).IsList() && g.oneIn(2)})
		}
	}
	return f
}

func (g *generator) function(name string) function {
	f := g.signature(name, pick(g, append(scalars, lang.Int, lang.Float, lang.None, lang.IntList, lang.FloatList)...))
	g.line(0, "\n")
	g.header(f)
	for range 2 + g.IntN(4) {
		g.statement(1)
	}
	g.returnStatement(1)
	g.functions = append(g.functions, f)
	return f
}

func (g *generator) spec(main function) {
	g.inFormula = true
	for i := range 2 {
		p := g.signature(fmt.Sprint("formula", i), pick(g, lang.Bool, lang.Bool, lang.Int, lang.Float))
		g.line(0, "\n\n@predicate")
		g.header(p)
		g.line(1, "return %s", g.expr(p.result, 2))
		g.predicates = append(g.predicates, p)
	}
	member := function{"member", []lang.Param{{Name: "n", Type: lang.Int}, {Name: "x", Type: lang.Float}}, pick(g, scalars...)}
	g.inFormula = false
	g.line(0, "\n")
	g.header(member)
	g.returnStatement(1)

	g.inFormula = true
	if g.exact {
		g.line(0, "\n\n@spec(floats=\"exact\")")
	} else {
		g.line(0, "\n\n@spec")
	}
	g.header(function{Spec, main.params, lang.None})
	g.line(1, "requires(%s or %s)", g.expr(lang.Bool, 2), g.expr(lang.Bool, 2))
	var args, results []string
	for _, p := range main.params {
		if args = append(args, p.Name); p.Written {
			args[len(args)-1] += "_out"
			results = append(results, p.Name+"_out")
			g.line(1, "%s_out = %[1]s.copy()", p.Name)
		}
	}
	call := fmt.Sprintf("%s(%s)", Function, strings.Join(args, ", "))
	if main.result != lang.None {
		results = append(results, names[main.result][0]+"_result")
		call = results[len(results)-1] + " = " + call
	}
	g.line(1, "%s", call)
	g.line(1, "fam = [[member(%s + i, %s) for j in range(i + %d)] for i in range(2 + %s %% 2)]",
		g.expr(lang.Int, 1), g.expr(lang.Float, 1), pick(g, 0, 2, 2, 2), g.expr(lang.Int, 1))
	g.set, g.family = append(g.set, results...), member.result
	g.line(1, "ensures(%s)", g.expr(lang.Bool, 3))
}
