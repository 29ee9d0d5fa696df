package search

import (
	"fmt"
	"slices"

	"lgtm/kernel/internal/infer"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// point is what the search knows at a goal. Its Context leaves out the optional
// facts, so that guesses do not depend on which of them a pass has.
type point struct {
	model.Context
	facts  []*logic.Term
	around *infer.Plan // of the innermost loop
	ghosts infer.Ghosts

	due    []due
	post   []part     // the conjuncts of the postcondition, if it has been taken apart
	joined *lang.Cmd  // the command that SeqU1 or Focus has just been applied at
	known  *lang.Func // whose call Known may step over
	calls  int        // with several paths, that the lead has made

	citations []citation // that have not applied so far
	offered   bool       // some of them are new
}

// due is an assertion that Establish will be asked for.
type due struct {
	origin    rules.Origin
	witnesses func(infer.State) []*logic.Term
	parts     []part
}

func (at point) expecting(d due) point {
	at.due = append(slices.Clip(at.due), d)
	return at
}

// with is at with other samples and symbols.
func (at point) with(c model.Context) point {
	c.Facts = at.Facts
	at.Context = c
	return at
}

// inside is at in the body of a loop.
func (at point) inside(plan *infer.Plan) point {
	at.around = plan
	return at.with(plan.Head)
}

// sync takes on the facts that g has gained.
func (d *deriver) sync(at point, g rules.Goal) point {
	facts := g.Facts()
	if at.facts == nil {
		at.Facts = nil
	}
	for _, fact := range facts[len(at.facts):] {
		refuseHuge(g, fact)
		if _, optional := d.optional[fact.Key()]; !optional {
			at.Context = at.Assume(fact)
		}
	}
	at.facts = facts
	return at
}

// apply makes a step at n and gives its premises.
func (d *deriver) apply(n *rules.Node, step rules.Step) []*rules.Node {
	goals, err := rules.Apply(n.Goal, step)
	if d.nodes++; d.nodes > maxNodes {
		err = fmt.Errorf("the program has too many paths")
	}
	if err != nil {
		panic(&Failure{Origin: n.Goal.Origin(), Reason: err.Error()})
	}
	n.Step, n.Premises = step, nil
	for _, g := range goals {
		n.Premises = append(n.Premises, &rules.Node{Goal: g})
	}
	return n.Premises
}

// step makes a step whose premises need nothing but the point.
func (d *deriver) step(n *rules.Node, at point, step rules.Step) {
	premises := d.apply(n, step)
	for _, premise := range premises {
		if _, running := premise.Goal.Lead(); running || len(premises) == 1 && premise.Goal.Origin().Purpose != rules.DeadBranch {
			d.derive(premise, at)
		} else {
			d.discharge(premise, at)
		}
	}
}

// safely discharges the premise that evaluation is safe, if there is one
// before the n others, and gives those.
func (d *deriver) safely(premises []*rules.Node, n int, at point) []*rules.Node {
	if len(premises) > n {
		d.discharge(premises[0], at)
	}
	return premises[len(premises)-n:]
}

func (d *deriver) derive(n *rules.Node, at point) {
	at = d.sync(at, n.Goal)
	lead, running := n.Goal.Lead()
	if at.offered || !running {
		n, at = d.cite(n, at)
	}
	if !running {
		d.conclude(n, at)
		return
	}
	state := infer.State{Context: at.Context, Env: lead.Env, Heap: lead.Heap, Around: at.around, Ghosts: at.ghosts}
	n, at, state = d.unwrap(n, at, lead, state)
	switch lead.Stage {
	case rules.AtCommand:
		d.command(n, at, lead.Cmd, state)
	case rules.AtCall:
		d.call(n, at, lead, state)
	case rules.AtRelease:
		d.step(n, at, rules.Fr{})
	case rules.AtEnd:
		d.step(n, at, rules.Finish{})
	case rules.AtAssertion:
		for _, target := range slices.Backward(at.due) {
			if target.origin == lead.Due() {
				at.post = target.parts
				d.step(n, at, rules.Establish{Witnesses: target.witnesses(state)})
				return
			}
		}
	}
}

var plainSteps = map[lang.Kind]rules.Step{
	lang.Let: rules.Let{}, lang.Alloc: rules.Alc{}, lang.Malloc: rules.Malloc{}, lang.Assign: rules.Asn{}, lang.Store: rules.AsnArr{},
	lang.MFree: rules.MFree{}, lang.Return: rules.Ret{}, lang.Assert: rules.Assert{},
}

func (d *deriver) command(n *rules.Node, at point, cmd *lang.Cmd, state infer.State) {
	if naming := infer.NameHugeValue(state); naming != nil {
		premises := d.apply(n, rules.Conseq{Assertion: naming.Mid, Witnesses: naming.Witnesses(state)})
		d.discharge(premises[0], at)
		d.derive(premises[1], at.with(naming.After))
		return
	}
	if at.joined != cmd && forks(cmd) && d.follows[cmd] && d.join(n, at, cmd, state) {
		return
	}
	switch cmd.Kind {
	case lang.For:
		d.forLoop(n, at, cmd, d.PlanLoop(cmd, state))
	case lang.While:
		d.whileLoop(n, at, cmd, d.PlanLoop(cmd, state))
	case lang.Call:
		d.letCall(n, at, cmd, state)
	case lang.Resize:
		d.resize(n, at, cmd, state)
	case lang.If:
		for _, side := range d.safely(d.apply(n, rules.If{}), 2, at) {
			d.alive(side, at)
		}
	default:
		d.step(n, at, plainSteps[cmd.Kind])
	}
}

// resize restates the array afterwards, so that it reads like one that has been stored into or copied.
func (d *deriver) resize(n *rules.Node, at point, cmd *lang.Cmd, state infer.State) {
	n = d.safely(d.apply(n, rules.Resize{}), 1, at)[0]
	plain := infer.AfterResize(cmd, state, func(p *logic.Term) bool { return d.prove(at, p) != nil })
	if lead, _ := n.Goal.Lead(); !logic.Equal(lead.Heap.At(plain.Slot).Items, plain.Value) {
		premises := d.apply(n, rules.Conseq{Assertion: rules.Assertion{Contents: []rules.Content{plain}}})
		d.discharge(premises[0], at)
		n = premises[1]
	}
	d.derive(n, at)
}

// alive derives a goal on a path that may be dead.
func (d *deriver) alive(n *rules.Node, at point) {
	if !d.dead(n, at) {
		d.derive(n, at)
	}
}

// dead closes a goal that no sample reaches, if its facts are contradictory.
func (d *deriver) dead(n *rules.Node, at point) bool {
	at = d.sync(at, n.Goal)
	if len(at.Samples) > 0 || d.prove(at, logic.False) == nil {
		return false
	}
	d.step(n, at, rules.Absurd{})
	return true
}

// join runs cmd up to an assertion in which its paths meet, so that what follows is proved once.
func (d *deriver) join(n *rules.Node, at point, cmd *lang.Cmd, state infer.State) bool {
	join := d.JoinAfter(cmd, state)
	if join == nil {
		return false
	}
	premises := d.apply(n, rules.SeqU1{Mid: join.Mid})
	first := at.expecting(due{origin: rules.Origin{Pos: cmd.Pos, Purpose: rules.Midway}, witnesses: join.Witnesses})
	first.joined = cmd
	d.derive(premises[0], first)
	d.derive(premises[1], at.with(join.After))
	return true
}
