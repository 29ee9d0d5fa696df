package rules

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// Stage is what the lead does next.
type Stage uint8

// The stages at which a lead waits for a step.
const (
	AtCommand   Stage = iota // Cmd is to run in Env
	AtCall                   // Callee is to be applied to Args
	AtRelease                // the scope of a cell has ended: Fr
	AtAssertion              // an invariant or an assertion is due: Establish
	AtEnd                    // the run has returned Value: Finish
)

// outcome is how a command has ended, if it has.
type outcome uint8

const (
	running outcome = iota
	normal
	broke
	continued
	returned
)

// Lead is a run under symbolic execution, with its continuation.
type Lead struct {
	Run   int // its component
	Index []*logic.Term
	Heap  Heap

	Stage  Stage
	Cmd    *lang.Cmd
	Env    *Env
	Callee *lang.Func
	Args   []Value
	Value  Value

	outcome outcome
	stack   *frame
	known   *knownCall

	weakened bool // Conseq or Snapshot has been applied to it
}

// frameKind is what happens when the command inside a frame ends.
type frameKind uint8

const (
	thenNext    frameKind = iota // run cmd in env
	thenRelease                  // free the cell in slot
	thenRestore                  // give the framed chunks back
	thenBind                     // bind the callee's result and run cmd.Body in env
	thenYield                    // as thenBind, but through target
	thenJoin                     // establish target, if the command ended normally
	thenRepeat                   // establish target, unless the loop is left
)

// frame is an entry of a lead's continuation.
type frame struct {
	kind     frameKind
	cmd      *lang.Cmd
	env      *Env
	slot     Slot
	framed   Heap
	target   target
	deferred Runs // pending again if control leaves the frame early
	outer    *frame
}

func (l Lead) push(f frame) Lead {
	t := &f.target // its slices come from a step, whose maker could still change them
	t.Vars, t.Contents, t.Facts, t.covered = slices.Clone(t.Vars), slices.Clone(t.Contents), slices.Clone(t.Facts), slices.Clone(t.covered)
	f.outer = l.stack
	l.stack = &f
	return l
}

func (l Lead) execute(c *lang.Cmd, env *Env) Lead {
	l.Stage, l.Cmd, l.Env, l.outcome = AtCommand, c, env, running
	return l
}

func (l Lead) end(how outcome, v Value) Lead {
	l.Stage, l.outcome, l.Value = AtEnd, how, v
	return l
}

// Due says which assertion a lead at AtAssertion must establish.
func (l Lead) Due() Origin { return l.stack.target.origin }

func (l Lead) scope() Scope { return Scope{Env: l.Env, Heap: l.Heap} }

// launch makes the run at an index the lead, from its initial heap.
func (g Goal) launch(number int, at []*logic.Term) Goal {
	r := g.run(number)
	g.lead = &Lead{Run: number, Index: at, Heap: r.Heap, Stage: AtCall, Callee: r.Component.Callee, Args: r.ArgsAt(at)}
	g.origin.Pos = r.Component.Pos
	return g
}

// at gives the lead, which must wait at that stage.
func (g Goal) at(stage Stage) Lead {
	require(g.lead != nil, "no run is under execution")
	require(g.lead.Stage == stage, "the run is not at a point where this rule applies")
	return *g.lead
}

// atCommand gives the lead, whose next command must be of that kind.
func (g Goal) atCommand(kind lang.Kind) Lead {
	l := g.at(AtCommand)
	require(l.Cmd.Kind == kind, "the rule does not match the command at %v", l.Cmd.Pos)
	return l
}

// resume makes l the lead of g, and follows control flow that needs no rule:
// sequencing, skip, and the unwinding of break, continue and return.
func (g Goal) resume(l Lead) Goal {
	for moved := true; moved; {
		if l.outcome == running {
			l, moved = l.descend()
		} else {
			g, l, moved = g.unwind(l)
		}
	}
	if l.Stage == AtCommand {
		g.origin.Pos = l.Cmd.Pos
	}
	g.lead = &l
	return g
}

// goOn ends the lead's command normally, with that heap.
func (g Goal) goOn(heap Heap) Goal {
	l := g.lead.end(normal, Value{})
	l.Heap = heap
	return g.resume(l)
}

func (l Lead) descend() (Lead, bool) {
	if l.Stage == AtCall {
		return l, false
	}
	switch l.Cmd.Kind {
	case lang.Skip:
		return l.end(normal, Value{}), true
	case lang.Break:
		return l.end(broke, Value{}), true
	case lang.Continue:
		return l.end(continued, Value{}), true
	case lang.Seq:
		return l.push(frame{kind: thenNext, cmd: l.Cmd.Next, env: l.Env}).execute(l.Cmd.Body, l.Env), true
	}
	return l, false
}

// unwind passes the outcome of l to its innermost frame.
func (g Goal) unwind(l Lead) (Goal, Lead, bool) {
	f := l.stack
	if f == nil || f.kind == thenBind || f.kind == thenYield {
		require(l.outcome == normal || l.outcome == returned, "break or continue outside a loop")
	}
	switch {
	case f == nil:
		l.Stage = AtEnd
		return g, l, false
	case f.kind == thenRelease:
		l.Stage = AtRelease
		return g, l, false
	case f.kind == thenYield, f.kind == thenJoin && l.outcome == normal,
		f.kind == thenRepeat && (l.outcome == normal || l.outcome == continued):
		l.Stage = AtAssertion
		return g, l, false
	}
	l.stack = f.outer
	switch f.kind {
	case thenNext:
		if l.outcome == normal {
			l = l.execute(f.cmd, f.env)
		}
	case thenBind:
		l = l.execute(f.cmd.Body, f.env.Bind(f.cmd.Name, l.Value))
	case thenRestore:
		for slot, chunk := range f.framed.chunks {
			if chunk.IsCell() || chunk.IsArray() {
				l.Heap = l.Heap.Set(Slot(slot), chunk)
			}
		}
	default:
		g.pending = g.claim.union(g.pending, f.deferred)
		if f.kind == thenRepeat && l.outcome == broke {
			l = l.end(normal, Value{})
		}
	}
	return g, l, true
}
