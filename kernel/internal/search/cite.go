package search

import (
	"slices"
	"strings"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/infer"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// citation is a `use` hint with the values of its names. It is tried where it is offered, and
// then wherever a run or an iteration ends, until the lemma's precondition has a proof.
type citation struct {
	use   *lang.Use
	scope rules.Scope
}

// offer adds the hints of a loop, whose variables have these values; or, for no loop, the other hints.
func (d *deriver) offer(at point, loop *lang.Cmd, env *rules.Env, heap rules.Heap) point {
	for i, use := range d.Claim.Spec.Uses {
		if use.Loop != loop {
			continue
		}
		scope := d.HintScope(use.Params, env, heap)
		at.citations, at.offered = append(slices.Clip(at.citations), citation{&d.Claim.Spec.Uses[i], scope}), true
	}
	return at
}

// offerAt is offer at the start of a premise of For or While. A for loop has its counter there.
func (d *deriver) offerAt(at point, before rules.Lead, premise *rules.Node, counter *logic.Term) point {
	now, _ := premise.Goal.Lead()
	if counter != nil {
		before.Env = before.Env.Bind(before.Cmd.Name, rules.Scalar(counter))
	}
	return d.offer(at, before.Cmd, before.Env, now.Heap)
}

// cite applies the lemmas that can be applied at n, and gives the goal that remains.
func (d *deriver) cite(n *rules.Node, at point) (*rules.Node, point) {
	waiting := at.citations
	at.citations, at.offered = nil, false
	for _, c := range waiting {
		rest, after := n, at
		if failure := d.attempt(n, func() { rest, after = d.citeOne(n, at, c) }); failure == nil {
			d.unapplied[c.use] = nil
		} else {
			after.citations = append(slices.Clip(at.citations), c)
			if _, settled := d.unapplied[c.use]; !settled && (failure.Formula == nil || lastChance(c.use, n.Goal)) {
				failure.Origin = rules.Origin{Pos: c.use.Pos, Purpose: rules.LemmaUse}
				d.unapplied[c.use] = failure
			}
		}
		n, at = rest, after
	}
	return n, at
}

func lastChance(use *lang.Use, g rules.Goal) bool {
	_, running := g.Lead()
	return !running && (use.Loop != nil || g.IsPure() && g.Origin().Purpose == rules.Postcondition)
}

// blameUnapplied is why the first hint that has applied nowhere did not, as the likely cause of f; or else f.
func (d *deriver) blameUnapplied(f *Failure) *Failure {
	for i := range d.Claim.Spec.Uses {
		if cause := d.unapplied[&d.Claim.Spec.Uses[i]]; cause != nil {
			cause.guess, cause.optional = f.guess, f.optional
			return cause
		}
	}
	return f
}

// citable indexes the lemmas that have no components.
func citable(lemmas []*rules.Theorem) map[*lang.Spec]*rules.Theorem {
	cited := map[*lang.Spec]*rules.Theorem{}
	for _, lemma := range lemmas {
		if len(lemma.Claim().Runs) == 0 {
			cited[lemma.Claim().Spec] = lemma
		}
	}
	return cited
}

func (d *deriver) citeOne(n *rules.Node, at point, c citation) (*rules.Node, point) {
	step := rules.Cite{Lemma: d.Cited[c.use.Lemma], Args: make([]rules.Argument, len(c.use.Args))}
	if step.Lemma == nil {
		panic(&Failure{Reason: "this hint applies " + c.use.Lemma.Name + ", which is not proved", Advice: "Prove " + c.use.Lemma.Name + " first."})
	}
	scope := c.scope
	for _, table := range c.use.Tables {
		items := logic.Fn(strings.TrimSuffix(table.Index, "'"), func(i *logic.Term) *logic.Term {
			inside := c.scope
			inside.Env = inside.Env.Bind(table.Index, rules.Scalar(i))
			return value(inside, table.Item).Term
		})
		scope = infer.WithList(scope, table.Name, rules.Chunk{Name: "items", Len: value(c.scope, table.Size).Term, Items: items})
	}
	tables := map[logic.Symbol]rules.Chunk{}
	for i, arg := range c.use.Args {
		if arg.Type.IsList() {
			list := scope.Heap.At(value(scope, arg).Slot)
			if list.Len.Op() == logic.OpLen && logic.Equal(list.Items, rules.ListChunk(list.Len.Symbol()).Items) {
				step.Args[i].List = list.Len.Symbol()
			} else {
				n, at, step.Args[i].List = d.tabulate(n, at, list)
				tables[step.Args[i].List] = list
			}
		}
	}
	inside := at.with(spans(&step, &scope, c.use.Clauses, at.Context))
	for i, arg := range c.use.Args {
		if !arg.Type.IsList() {
			step.Args[i].Term = value(scope, arg).Term
		}
	}
	premises := d.apply(n, step)
	d.discharge(premises[0], inside)
	return d.restate(premises[1], d.sync(at, premises[1].Goal), tables)
}

func value(scope rules.Scope, e *lang.Expr) rules.Value {
	v, _ := scope.Evaluate(e)
	return v
}

// spans gives the step its variables, brings them into scope, and lets them range in the samples.
func spans(step *rules.Cite, scope *rules.Scope, clauses []lang.Clause, c model.Context) model.Context {
	var tests []*logic.Term
	for _, clause := range clauses {
		counter, _ := scope.Count(clause.Range)
		var k *logic.Term
		c, k = c.Variable(clause.Name, logic.Int)
		c, scope.Env = c.Span(k, counter.Lo, counter.Hi), scope.Env.Bind(clause.Name, rules.Scalar(counter.At(k)))
		step.Over = append(step.Over, rules.Span{Name: k.Symbol().Name, Lo: counter.Lo, Hi: counter.Hi})
		if clause.Filter != nil {
			tests = append(tests, value(*scope, clause.Filter).Term)
		}
	}
	if tests != nil {
		step.Test = logic.And(tests...)
	}
	return c
}

func (d *deriver) tabulate(n *rules.Node, at point, list rules.Chunk) (*rules.Node, point, logic.Symbol) {
	c, symbol := infer.DeclareList(at.Context, list)
	n = d.apply(n, rules.Tabulate{Name: symbol.Name, Size: list.Len, Items: list.Items})[0]
	return n, d.sync(at.with(c), n.Goal), symbol
}

// restate says the newest fact again with the tables' items in place of their names, as goals have it.
func (d *deriver) restate(n *rules.Node, at point, tables map[logic.Symbol]rules.Chunk) (*rules.Node, point) {
	var unfold func(t *logic.Term) *logic.Term
	unfold = func(t *logic.Term) *logic.Term {
		return algebra.Rewrite(t, func(u *logic.Term) *logic.Term {
			if u.Op() != logic.OpLen && u.Op() != logic.OpApp || tables[u.Symbol()].Items == nil {
				return nil
			} else if u.Op() == logic.OpLen {
				return tables[u.Symbol()].Len
			}
			return logic.Apply(tables[u.Symbol()].Items, unfold(u.Arg(0)))
		})
	}
	cited := at.facts[len(at.facts)-1]
	fact := unfold(cited)
	if logic.Equal(fact, cited) {
		return n, at
	}
	return d.addIfProved(n, at, fact)
}
