package randprog

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/lang"
)

func (g *generator) expr(typ lang.Type, depth int) string {
	if depth <= 0 || g.oneIn(8) {
		return g.leaf(typ)
	}
	callees := g.functions
	if g.inFormula {
		callees = g.predicates
	}
	list := g.variable(listOf(typ))
	switch choice := g.IntN(12); {
	case choice < 2 && len(returning(callees, typ)) > 0:
		return g.call(pick(g, returning(callees, typ)...), depth)
	case choice == 2:
		return fmt.Sprintf("(%s if %s else %s)", g.expr(typ, depth-1), g.expr(lang.Bool, depth-1), g.expr(typ, depth-1))
	case choice < 5 && list != "" && typ != lang.Bool:
		return list + "[" + g.index(list, depth-1) + "]"
	case choice < 8 && g.inFormula:
		return g.formula(typ, depth-1)
	case typ == lang.Int:
		return g.integer(depth - 1)
	case typ == lang.Float:
		return g.float(depth - 1)
	}
	return g.boolean(depth - 1)
}

func returning(functions []function, typ lang.Type) []function {
	return slices.DeleteFunc(slices.Clone(functions), func(f function) bool { return f.result != typ })
}

func (g *generator) leaf(typ lang.Type) string {
	if name := g.variable(typ); name != "" && !g.oneIn(4) {
		return name
	}
	switch v := g.value(typ); {
	case typ == lang.Int && g.oneIn(10):
		return "K"
	case typ == lang.Int:
		return v.Int.String()
	case typ == lang.Bool:
		return pick(g, "True", "False")
	case math.IsNaN(v.Float):
		return "(1e999 - 1e999)"
	default:
		return strings.NewReplacer("+Inf", "1e999", "Inf", "1e999").Replace(strconv.FormatFloat(v.Float, 'e', -1, 64))
	}
}

func (g *generator) integer(depth int) string {
	operand := func() string { return g.expr(lang.Int, depth) }
	switch list := g.variable(pick(g, lang.IntList, lang.FloatList)); g.IntN(10) {
	case 0, 1:
		divisor := pick(g, "2", "-3", "7", "-1", pick(g, bigIntegers...), "(2 * "+operand()+" + 1)", operand())
		return fmt.Sprintf("(%s %s %s)", operand(), pick(g, "//", "%"), divisor)
	case 2:
		return fmt.Sprintf("%s(%s, %s)", pick(g, "min", "max"), operand(), operand())
	case 3:
		return fmt.Sprintf("%s(%s)", pick(g, "abs", "-"), operand())
	case 4:
		return "int(" + g.expr(lang.Bool, depth) + ")"
	case 5:
		if list != "" {
			return "len(" + list + ")"
		}
	}
	return fmt.Sprintf("(%s %s %s)", operand(), pick(g, "+", "-", "*"), operand())
}

func (g *generator) float(depth int) string {
	operand := func() string { return g.expr(lang.Float, depth) }
	switch g.IntN(12) {
	case 0:
		return fmt.Sprintf("fma(%s, %s, %s)", operand(), operand(), operand())
	case 1:
		// This is the rounding error of a product, which only a fused operation sees.
		return fmt.Sprintf("fma(%s, %s, -(%[1]s * %[2]s))", g.leaf(lang.Float), g.leaf(lang.Float))
	case 2:
		return fmt.Sprintf("%s(%s)", pick(g, "abs", "-"), operand())
	case 3:
		return fmt.Sprintf("(%s / %s)", operand(), pick(g, operand(), operand(), "3.0", "(abs("+operand()+") + 0.1)"))
	case 4:
		return fmt.Sprintf("%s(%s, %s)", pick(g, "min", "max"), operand(), g.floatLike(depth))
	case 5:
		return "float(" + g.converted(depth) + ")"
	case 6:
		return fmt.Sprintf("(%s / %s)", g.converted(depth), pick(g, g.converted(depth), "3", "-10"))
	case 7:
		operands := []string{operand(), g.converted(depth)}
		first := g.IntN(2)
		return fmt.Sprintf("(%s %s %s)", operands[first], pick(g, "+", "-", "*", "/"), operands[1-first])
	}
	return fmt.Sprintf("(%s %s %s)", operand(), pick(g, "+", "-", "*"), operand())
}

// converted is an integer that is to become a float.
func (g *generator) converted(depth int) string {
	if !g.exact && g.oneIn(4) {
		return pick(g, hardIntegers...)
	}
	return g.expr(lang.Int, depth)
}

// floatLike is a float, or with exact floats perhaps an integer in its place.
func (g *generator) floatLike(depth int) string {
	if g.exact && g.oneIn(3) {
		return g.expr(lang.Int, depth)
	}
	return g.expr(lang.Float, depth)
}

func (g *generator) boolean(depth int) string {
	operand := func() string { return g.expr(lang.Bool, depth) }
	switch g.IntN(8) {
	case 0:
		return "(not " + operand() + ")"
	case 1, 2:
		return fmt.Sprintf("(%s %s %s)", operand(), pick(g, "and", "or", "and", "or", "==", "!="), operand())
	case 3:
		return fmt.Sprintf("(%s %s %s %s %s)", operand(), pick(g, "and", "or"), operand(), pick(g, "and", "or"), operand())
	}
	typ := pick(g, lang.Int, lang.Int, lang.Float)
	chain := g.expr(typ, depth)
	for range pick(g, 1, 1, 1, 2, 3) {
		if g.exact && g.oneIn(4) {
			typ = pick(g, lang.Int, lang.Float)
		}
		chain += pick(g, " < ", " <= ", " > ", " >= ", " == ", " != ") + g.expr(typ, depth)
	}
	return "(" + chain + ")"
}

// formula is an expression that only a formula may hold.
func (g *generator) formula(typ lang.Type, depth int) string {
	switch {
	case typ == g.family && g.oneIn(2):
		return fmt.Sprintf("fam[%s %% 2][%s %% 2]", g.expr(lang.Int, depth), g.expr(lang.Int, depth))
	case typ == lang.Int && g.family != lang.None && g.oneIn(4):
		return pick(g, "len(fam)", "len(fam["+g.expr(lang.Int, depth)+" % 3])")
	case typ == lang.Bool && g.oneIn(3):
		return pick(g, "finite("+g.expr(lang.Float, depth)+")", "same("+g.expr(lang.Float, depth)+", "+g.expr(lang.Float, depth)+")")
	}
	outer := g.set
	defer func() { g.set = outer }()
	// The first variable may hide another; a second one must not, since it is in scope from the start.
	g.fuels++
	clauses := ""
	for _, name := range []string{pick(g, "i", "n", "n1"), fmt.Sprint("j", g.fuels)}[:1+g.IntN(2)] {
		clauses += fmt.Sprintf(" for %s in %s", name, g.shortRange(depth))
		if g.markSet(name); g.oneIn(3) {
			clauses += " if " + g.expr(lang.Bool, depth)
		}
	}
	name, element := pick(g, "all", "any"), g.expr(typ, depth)
	switch {
	case typ == lang.Int, typ == lang.Float && g.exact && g.oneIn(2):
		name = "sum"
	case typ == lang.Float && g.oneIn(2):
		name = "fold_add"
	case typ == lang.Float:
		name, element = "fold_fma", "("+element+", "+g.expr(typ, depth)+")"
	}
	return name + "(" + element + clauses + ")"
}

// index is mostly within the list.
func (g *generator) index(list string, depth int) string {
	switch index := g.expr(lang.Int, depth); {
	case g.oneIn(50):
		return index
	case g.oneIn(2):
		return index + " % 3"
	default:
		return fmt.Sprintf("%s %% max(1, len(%s))", index, list)
	}
}

func (g *generator) shortRange(depth int) string {
	bound := func() string { return g.expr(lang.Int, depth-1) + " % 5" }
	switch g.IntN(5) {
	case 0:
		return fmt.Sprintf("range(%s - 2, %s)", bound(), bound())
	case 1:
		return fmt.Sprintf("range(%s - 3, %s, %s)", bound(), bound(), pick(g, "1", "2", "K"))
	case 2:
		return fmt.Sprintf("range(%s, %s - 4, %s)", bound(), bound(), pick(g, "-1", "-2", "-K"))
	case 3:
		return "range(9223372036854775806, 9223372036854775806 + " + bound() + ")"
	}
	return "range(" + bound() + ")"
}

func (g *generator) freshList(typ lang.Type, depth int) string {
	if makers := returning(g.functions, typ); len(makers) > 0 && depth > 0 && g.oneIn(2) {
		return g.call(pick(g, makers...), depth)
	}
	length := pick(g, "3", "4", "K", "("+g.expr(lang.Int, depth-1)+" % 3 + 3)")
	if g.oneIn(20) {
		length = "(" + g.expr(lang.Int, depth-1) + " % 4 - 2)"
	}
	return "[" + g.expr(typ.Elem(), depth-1) + "] * " + length
}

// call passes no list twice where one of its parameters is written.
func (g *generator) call(f function, depth int) string {
	var args, read, written []string
	for _, p := range f.params {
		if !p.Type.IsList() {
			args = append(args, g.expr(p.Type, depth-1))
			continue
		}
		writes := p.Written && !g.inFormula
		list := g.variable(p.Type, func(name string) bool {
			return !slices.Contains(written, name) && (!writes || g.isWritable(name) && !slices.Contains(read, name))
		})
		switch {
		case list == "" && g.inFormula:
			return g.leaf(f.result)
		case list == "":
			list = g.freshList(p.Type, depth-1)
		case writes:
			written = append(written, list)
		}
		args, read = append(args, list), append(read, list)
	}
	return f.name + "(" + strings.Join(args, ", ") + ")"
}
