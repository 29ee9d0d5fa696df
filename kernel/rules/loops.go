package rules

import (
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// For aligns iteration Counter of a for loop with the runs in Batch. Invariant
// and Batch may mention Counter; Batch may not mention the invariant's
// variables. Batches may overlap. With no batch it is the rule of unary
// separation logic.
//
// Its premises are: the invariant holds on entry, and Stop is the counter's
// last value; an iteration and its batch preserve it; and from the invariant at
// Stop, the rest of the lead and the runs that no batch took reach the postcondition.
type For struct {
	Counter   string
	Invariant Assertion
	Witnesses []*logic.Term // for the invariant on entry
	Batch     Runs
	Stop      *logic.Term
}

func (s For) apply(g Goal) []Goal {
	l := g.atCommand(lang.For)
	counter, safe := l.scope().Count(l.Cmd.Range)
	k := logic.Var(s.Counter, logic.Int)
	at := func(value *logic.Term) logic.Substitution { return logic.Substitution{k.Symbol(): value} }
	g.accept(s.Stop, 0, logic.Int)

	body := g.introduce(k.Symbol()).assume(logic.Within(k, counter.Lo, counter.Hi))
	body.acceptRuns(s.Batch)
	body, heap := body.suppose(s.Invariant, l.Heap)
	body.pending = g.claim.union(s.Batch, nil)
	next := target{Assertion: s.Invariant, base: l.Heap, fixed: at(logic.Add(k, logic.One)), origin: Origin{l.Cmd.Pos, Preserved}}
	iteration := l.push(frame{kind: thenRepeat, target: next, deferred: g.pending})
	iteration.Heap = heap
	body = body.resume(iteration.execute(l.Cmd.Body, l.Env.Bind(l.Cmd.Name, Scalar(counter.At(k)))))

	initially, _ := g.entail(l.Heap, target{Assertion: s.Invariant, base: l.Heap, fixed: at(counter.Lo)}, s.Witnesses)
	entry := g.oblige(logic.And(append(initially, logic.Eq(s.Stop, logic.Max(counter.Lo, counter.Hi)))...), OnEntry)

	exit, heap := g.suppose(s.Invariant.Map(at(s.Stop).Apply), l.Heap)
	return g.after(safe, entry, body, exit.discharge(g.claim.Claimed(s.Batch, k, counter)).goOn(heap))
}

// Claimed is the union of batch over all the values of the counter k.
func (c *Claim) Claimed(batch Runs, k *logic.Term, counter Counter) Runs {
	claimed := make(Runs, len(c.Runs))
	for i, r := range c.Runs {
		if batch.Of(i) != nil {
			claimed[i] = r.Over(func(at []*logic.Term) *logic.Term {
				return logic.Any(counter.Lo, counter.Hi, logic.Bind(k, logic.Apply(batch[i], at...)))
			})
		}
	}
	return claimed
}

// Map transforms the contents and the facts of a.
func (a Assertion) Map(f func(*logic.Term) *logic.Term) Assertion {
	content := func(c Content) Content { return Content{c.Slot, f(c.Value), ifAny(f)(c.Len)} }
	return Assertion{a.Vars, mapped(a.Contents, content), mapped(a.Facts, f)}
}

// While aligns the iterations of a while loop with batches. Covered is the
// union of the batches so far, in terms of the invariant's variables, so an
// iteration's batch is what it adds to Covered; Establish makes that batch
// pending. Each iteration lowers Measure, which is not negative before it.
//
// Its premises are: with the runs covered at the start, the invariant holds;
// the guard is safe, if it can fail at all; an iteration preserves the
// invariant; and from the invariant and a false guard, the rest of the lead and
// the runs not covered reach the postcondition.
type While struct {
	Invariant Assertion
	Witnesses []*logic.Term // for the invariant on entry
	Measure   *logic.Term
	Covered   Runs
}

func (s While) apply(g Goal) []Goal {
	l := g.atCommand(lang.While)
	head, heap := g.suppose(s.Invariant, l.Heap)
	head.accept(s.Measure, 0, logic.Int)
	head.acceptRuns(s.Covered)
	next := target{Assertion: s.Invariant, base: l.Heap, measure: s.Measure, covered: s.Covered, origin: Origin{l.Cmd.Pos, Preserved}}

	initially, values := g.entail(l.Heap, next, s.Witnesses)
	entry := g.oblige(logic.And(initially...), OnEntry)
	entry.pending = g.claim.union(s.Covered.Map(values.Apply), nil)

	l.Heap = heap
	guard, safe := l.scope().Evaluate(l.Cmd.Args[0])
	body := head.assume(guard.Term)
	body.pending = nil
	body = body.resume(l.push(frame{kind: thenRepeat, target: next, deferred: g.pending}).execute(l.Cmd.Body, l.Env))

	exit := head.assume(logic.Not(guard.Term)).discharge(s.Covered)
	return append([]Goal{entry}, head.after(safe, body, exit.goOn(heap))...)
}
