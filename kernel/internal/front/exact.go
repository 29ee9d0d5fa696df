package front

import (
	"math/big"
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// idealiser makes the exact twins of specs and of all that they reach: the same code, with rationals for floats.
type idealiser struct {
	functions  map[*lang.Func]*lang.Func
	predicates map[*lang.Predicate]*lang.Predicate
	loops      map[*lang.Cmd]*lang.Cmd
	infinite   []lang.Pos // literals that have no twin; what holds one is not remembered
}

func newIdealiser() *idealiser {
	return &idealiser{
		functions: map[*lang.Func]*lang.Func{}, predicates: map[*lang.Predicate]*lang.Predicate{},
		loops: map[*lang.Cmd]*lang.Cmd{},
	}
}

// ExactTwin is a binary64 spec read with exact floats, or nil if it reaches an infinite literal.
func ExactTwin(spec *lang.Spec) *lang.Spec {
	if twin, infinite := newIdealiser().spec(spec); len(infinite) == 0 {
		return twin
	}
	return nil
}

func (x *idealiser) spec(s *lang.Spec) (_ *lang.Spec, infinite []lang.Pos) {
	x.infinite = nil
	twin := *s
	twin.Exact, twin.Params = true, each(s.Params, exactParam)
	twin.Requires, twin.Ensures = each(s.Requires, x.expr), each(s.Ensures, x.expr)
	twin.Copies = each(s.Copies, func(c lang.Copy) lang.Copy {
		c.Type = exactType(c.Type)
		return c
	})
	twin.Components = each(s.Components, x.component)
	twin.Hints, twin.Uses = each(s.Hints, x.hint), each(s.Uses, x.use)
	if s.Signature != nil {
		twin.Signature = &lang.Signature{
			Params: each(s.Signature.Params, x.shape), Results: each(s.Signature.Results, x.shape), Arbitrary: s.Signature.Arbitrary,
		}
	}
	return &twin, x.infinite
}

func (x *idealiser) shape(s lang.Shape) lang.Shape {
	s.Value, s.Start, s.Sides, s.Fields = x.expr(s.Value), x.expr(s.Start), each(s.Sides, x.expr), each(s.Fields, x.shape)
	return s
}

func each[T any](items []T, change func(T) T) []T {
	changed := slices.Clone(items)
	for i, item := range items {
		changed[i] = change(item)
	}
	return changed
}

func exactType(t lang.Type) lang.Type {
	switch t {
	case lang.Float:
		return lang.Rat
	case lang.FloatList:
		return lang.RatList
	}
	return t
}

func exactParam(p lang.Param) lang.Param {
	p.Type = exactType(p.Type)
	return p
}

func (x *idealiser) component(c *lang.Component) *lang.Component {
	twin := *c
	twin.Callee, twin.Args = x.function(c.Callee), each(c.Args, x.expr)
	if c.C != nil {
		// The model may share loops with the callee, whose twins must stay those that hints name.
		call := *c.C
		call.Compiled, twin.C = newIdealiser().function(call.Compiled), &call
	}
	twin.Levels = each(c.Levels, func(l lang.Level) lang.Level { return lang.Level{Name: l.Name, Size: x.expr(l.Size)} })
	return &twin
}

func (x *idealiser) hint(h lang.Hint) lang.Hint {
	h.Func = x.function(h.Func)
	h.Loop, h.Params, h.Clauses = x.loops[h.Loop], each(h.Params, exactParam), each(h.Clauses, x.clause)
	h.Range, h.Body = x.span(h.Range), x.expr(h.Body)
	return h
}

func (x *idealiser) function(f *lang.Func) *lang.Func {
	if f == nil || x.functions[f] != nil {
		return x.functions[f]
	}
	twin, faults := *f, len(x.infinite)
	twin.Params, twin.Result, twin.Body = each(f.Params, exactParam), exactType(f.Result), x.cmd(f.Body)
	if len(x.infinite) == faults {
		x.functions[f] = &twin
	}
	return &twin
}

func (x *idealiser) predicate(p *lang.Predicate) *lang.Predicate {
	if p == nil || x.predicates[p] != nil {
		return x.predicates[p]
	}
	twin, faults := *p, len(x.infinite)
	twin.Params, twin.Result, twin.Body = each(p.Params, exactParam), exactType(p.Result), x.expr(p.Body)
	if len(x.infinite) == faults {
		x.predicates[p] = &twin
	}
	return &twin
}

func (x *idealiser) cmd(c *lang.Cmd) *lang.Cmd {
	if c == nil {
		return nil
	}
	twin := *c
	twin.Args, twin.Range, twin.Callee = each(c.Args, x.expr), x.span(c.Range), x.function(c.Callee)
	twin.Body, twin.Next = x.cmd(c.Body), x.cmd(c.Next)
	if c.Kind == lang.For || c.Kind == lang.While {
		x.loops[c] = &twin
	}
	return &twin
}

func (x *idealiser) span(r lang.Range) lang.Range {
	return lang.Range{Lo: x.expr(r.Lo), Hi: x.expr(r.Hi), Step: r.Step}
}

func (x *idealiser) clause(c lang.Clause) lang.Clause {
	return lang.Clause{Name: c.Name, Range: x.span(c.Range), Filter: x.expr(c.Filter)}
}

func (x *idealiser) expr(e *lang.Expr) *lang.Expr {
	if e == nil {
		return nil
	}
	twin, args := *e, each(e.Args, x.expr)
	twin.Type, twin.Args = exactType(e.Type), args
	twin.Clauses, twin.Predicate = each(e.Clauses, x.clause), x.predicate(e.Predicate)
	switch e.Op {
	case lang.FloatLit:
		return x.literal(e.Float, e.Pos)
	case lang.Quot:
		twin.Args = each(args, rational)
	case lang.Fma:
		twin.Op, twin.Args = lang.Add, []*lang.Expr{node(lang.Mul, lang.Rat, e.Pos, args[0], args[1]), args[2]}
	case lang.Same:
		twin.Op = lang.Eq
	case lang.Finite:
		yes := &lang.Expr{Op: lang.BoolLit, Type: lang.Bool, Pos: e.Pos, Bool: true}
		if lower.IsStable(args[0]) {
			return yes
		}
		// The operand is still evaluated, since it may fail.
		return node(lang.Or, lang.Bool, e.Pos, node(lang.Eq, lang.Bool, e.Pos, args[0], x.literal(0, e.Pos)), yes)
	case lang.FoldAdd:
		twin.Op = lang.Sum
	case lang.FoldFma:
		twin.Op, twin.Args = lang.Sum, []*lang.Expr{node(lang.Mul, lang.Rat, args[0].Pos, args...)}
	}
	return &twin
}

// literal is the value of a double, in lowest terms.
func (x *idealiser) literal(value float64, pos lang.Pos) *lang.Expr {
	whole := func(n *big.Int) *lang.Expr {
		return rational(&lang.Expr{Op: lang.IntLit, Type: lang.Int, Pos: pos, Int: n})
	}
	switch r := new(big.Rat).SetFloat64(value); {
	case r == nil:
		x.infinite = append(x.infinite, pos)
		return lower.Poison(pos)
	case r.IsInt():
		return whole(r.Num())
	default:
		return node(lang.Quot, lang.Rat, pos, whole(r.Num()), whole(r.Denom()))
	}
}

func rational(e *lang.Expr) *lang.Expr {
	if e.Type == lang.Int {
		return node(lang.Convert, lang.Rat, e.Pos, e)
	}
	return e
}
