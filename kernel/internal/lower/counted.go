package lower

import (
	"slices"

	"lgtm/kernel/lang"
)

// Mirrored is the comparison that says the same with its operands exchanged.
var Mirrored = map[lang.Op]lang.Op{
	lang.Lt: lang.Gt, lang.Le: lang.Ge, lang.Gt: lang.Lt, lang.Ge: lang.Le, lang.Eq: lang.Eq, lang.Ne: lang.Ne,
}

// changesAny reports whether the step itself sets a variable that e reads, or writes such a list.
func (s *Step) changesAny(e *lang.Expr) bool {
	c := s.Cmd
	return Mentions(e, func(name string) bool {
		for i, arg := range c.Args {
			written := i == 0 && (c.Kind == lang.Store || c.Kind == lang.Resize) || c.Kind == lang.Call && c.Callee.Params[i].Written
			if written && arg.Name == name {
				return true
			}
		}
		return c.Name == name
	})
}

// changed reports whether the steps may change the value of e. No two variables may hold one list.
func changed(e *lang.Expr, steps ...*Step) bool {
	return anyStep(steps, func(s *Step) bool { return s.changesAny(e) })
}

func mentioned(name string, steps ...*Step) bool {
	return anyStep(steps, func(s *Step) bool { return s.Cmd.Name == name || names{}.with(s.Operands()...)[name] })
}

// Steady reports whether the steps of a guard are checks whose outcome a loop's body cannot change.
func Steady(guard, body []*Step) bool {
	return onlyChecks(guard) && !slices.ContainsFunc(guard, func(s *Step) bool { return changed(s.Cmd.Args[0], body...) })
}

func continues(steps []*Step) bool {
	return slices.ContainsFunc(steps, func(s *Step) bool {
		return s.Cmd.Kind == lang.Continue || s.Cmd.Kind == lang.If && (continues(s.Body) || continues(s.Else))
	})
}

// makeCounted turns `while i < n: ...; i = i + 1` and its like into a For that starts from i, if i is not live after it.
func makeCounted(loop *Step, live names) bool {
	guard := loop.Cmd.Args[0]
	if _, compares := Mirrored[guard.Op]; !compares || continues(loop.Body) {
		return false
	}
	for side, op := range []lang.Op{guard.Op, Mirrored[guard.Op]} {
		counter, end := guard.Args[side], guard.Args[1-side]
		if counter.Op != lang.Var || counter.Type != lang.Int || live[counter.Name] || changed(end, loop.Body...) {
			continue
		}
		at := slices.IndexFunc(loop.Body, func(s *Step) bool { return changed(counter, s) })
		if at < 0 || mentioned(counter.Name, loop.Body[at+1:]...) {
			continue
		}
		switch step := stride(loop.Body[at].Cmd, counter); {
		case op == lang.Le && step > 0:
			end = Plus(end, Int(1, end.Pos))
			fallthrough
		case op == lang.Lt && step > 0 || op == lang.Gt && step < 0:
			loop.Cmd.Range = lang.Range{Lo: counter, Hi: end, Step: step}
		case op == lang.Ge && step < 0:
			loop.Cmd.Range = lang.Range{Lo: counter, Hi: Minus(end, Int(1, end.Pos)), Step: step}
		default:
			continue
		}
		loop.Cmd.Kind, loop.Cmd.Name, loop.Cmd.Args = lang.For, counter.Name, nil
		loop.Body = slices.Delete(loop.Body, at, at+1)
		return true
	}
	return false
}

// stride is the constant that a command adds to the counter, or 0.
func stride(c *lang.Cmd, counter *lang.Expr) int64 {
	if c.Kind != lang.Let {
		return 0
	}
	sum := c.Args[0]
	sign := map[lang.Op]int64{lang.Add: 1, lang.Sub: -1}[sum.Op]
	if sign == 0 || !Same(sum.Args[0], counter) || sum.Args[1].Op != lang.IntLit || sum.Args[1].Int.BitLen() > 31 {
		return 0
	}
	return sign * sum.Args[1].Int.Int64()
}

// takeStart moves into the range of a loop the value that the steps just before it give to its counter.
func takeStart(before []*Step, loop *lang.Cmd) []*Step {
	for at, s := range slices.Backward(before) {
		if s.Cmd.Kind == lang.Let && s.Cmd.Name == loop.Name && !changed(s.Cmd.Args[0], before[at+1:]...) {
			loop.Range.Lo = s.Cmd.Args[0]
			return slices.Delete(before, at, at+1)
		}
		if s.Cmd.Kind != lang.Let && s.Cmd.Kind != lang.Assert || mentioned(loop.Name, s) {
			break
		}
	}
	return before
}
