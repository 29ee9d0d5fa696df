package front

import (
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

var (
	arities     = map[string]int{"len": 1, "abs": 1, "fma": 3, "same": 2, "finite": 1, "first": 3}
	floatOps    = map[string]lang.Op{"fma": lang.Fma, "same": lang.Same, "finite": lang.Finite}
	formulaOnly = words(`all any sum fold_add fold_fma same finite first record`)
)

func (c *checker) builtIn(name string, call *syntax.Expr) lower.Value {
	args, pos, what := call.Args[1:], c.module.at(call.Pos), "an argument of `"+name+"`"
	if n, fixed := arities[name]; fixed && len(args) != n {
		return c.refuse(pos, "`%s` takes %s here, not %d", name, plural(n, "argument"), len(args))
	}
	if formulaOnly[name] && c.program != nil {
		return c.refuse(pos, "`%s` can be used in formulas only, not in a program", name)
	}
	switch name {
	case "load_c":
		return c.refuse(pos, "%s, at the top level of a file", loadUsage)
	case "len":
		return c.length(args[0], pos)
	case "abs":
		return c.signed(lang.Abs, c.pending(args[0]), quote(call), pos)
	case "int", "float", "bool":
		return c.conversion(plainTypes[name], call)
	case "min", "max":
		if len(args) < 2 {
			return c.refuse(pos, "`%s` of a list or a generator is not supported; it takes two or more numbers, and an array has `.%[1]s()`", name)
		}
		if len(args) > syntax.MaxHeight {
			return c.refuse(pos, "`%s` takes at most %d arguments", name, syntax.MaxHeight)
		}
		return c.extreme(map[string]lang.Op{"min": lang.Min, "max": lang.Max}[name], c.values(args...), what, pos)
	case "fma", "same", "finite":
		var operands []*lang.Expr
		for _, v := range c.values(args...) {
			operand := c.number(v, what).Expr
			if name == "same" {
				operand = c.compared(operand)
			}
			operands = append(operands, c.want(operand, lang.Float, what))
		}
		if name == "fma" {
			return lower.Number(node(lang.Fma, lang.Float, pos, operands...))
		}
		return lower.Number(node(floatOps[name], lang.Bool, pos, operands...))
	case "all", "any", "sum", "fold_add", "fold_fma":
		return c.aggregate(name, args, pos)
	case "first":
		return lower.Number(c.first(args, pos))
	case "record":
		return c.newRecord(call)
	case "range":
		return c.refuse(pos, "`range` can only follow `for ... in`")
	case "list":
		return c.refuse(pos, "the conversion `list(...)` is not supported; copy a list with `.copy()`")
	case "spec", "predicate":
		return c.refuse(pos, "`%s` can only be used as a decorator", name)
	}
	return c.refuse(pos, "`%s` can only be a statement of a function marked `@spec`", name)
}

func (c *checker) length(e *syntax.Expr, pos lang.Pos) lower.Value {
	if family, indices := c.familyAccess(e); family != nil {
		return lower.Number(c.familyExtent(family, indices, pos))
	}
	switch v := c.value(e); {
	case isBroken(v):
		return v
	case v.Form == lower.Tuple:
		c.discard(v)
		return decidedInt(len(v.Fields), pos)
	case !v.HasItems():
		return c.refuse(v.Expr.Pos, "the argument of `len` must be a list, an array or a tuple, not %s", v)
	default:
		side := *v.Side(0)
		side.Pos = pos
		return lower.Length(&side)
	}
}

// conversion checks a call of a type.
func (c *checker) conversion(to lower.Types, call *syntax.Expr) lower.Value {
	pos := c.module.at(call.Pos)
	if len(call.Args) != 2 {
		return c.refuse(pos, "%s takes 1 argument here, not %d", quote(call.Args[0]), len(call.Args)-1)
	}
	v := c.number(c.value(call.Args[1]), "an argument of "+quote(call.Args[0]))
	if to == lower.PlainInt {
		return c.toInt(c.castable(v, to), pos)
	}
	return c.cast(v, to, quote(call.Args[1]))
}

// toInt is `int` of an integer or a boolean, which changes no integer in Numba.
func (c *checker) toInt(v lower.Value, pos lang.Pos) lower.Value {
	if isBroken(v) || c.compiled && v.Expr.Type == lang.Int {
		return v
	}
	n := lower.Number(v.Expr)
	if v.Expr.Type == lang.Bool {
		n = lower.Number(node(lang.IntOfBool, lang.Int, pos, v.Expr))
	}
	n.Range = c.code.Bounds(v)
	return n
}
