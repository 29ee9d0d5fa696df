package rules

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// Snapshot names the list that an array holds at a call, so that UseLemma can be given it.
type Snapshot struct {
	Slot Slot
	Name string
}

func (s Snapshot) apply(g Goal) []Goal {
	l := g.at(AtCall)
	l.weakened = true
	return []Goal{g.withList(s.Name, l.Heap.array(Ref(s.Slot))).resume(l)}
}

// withList has a new symbol for the list that array holds.
func (g Goal) withList(name string, array Chunk) Goal {
	list := logic.Symbol{Name: name, Sort: array.sort(), Arity: 1, List: true}
	return g.extended(list).assume(holdsList(array, list)...)
}

// UseLemma is Subst for a call on any lists, which may write some and return one. The lemma's component
// Lead becomes the call. Its other components are re-indexed as in Subst, so they return scalars and
// read lists that the goal's runs start with.
//
// Its premises are: the lemma's precondition holds, the call's arguments have the values and the
// contents of the lemma's, and each image is in range; for each image, that run returns what the
// lemma's run returns; and the rest, with what the call has left and the lemma's postcondition.
type UseLemma struct {
	Lemma   *Theorem
	Args    []Argument // for the lemma's parameters
	Lead    int
	Results []string // name what the call returns, if anything, and then its outputs
	Images  []Image  // for the lemma's other components, in order
}

// Argument is a scalar, or else a list.
type Argument struct {
	Term *logic.Term
	List logic.Symbol
}

// LemmaOf is the theorem that a step applies, or nil.
func LemmaOf(s Step) *Theorem {
	switch s := s.(type) {
	case Subst:
		return s.Lemma
	case UseLemma:
		return s.Lemma
	case Cite:
		return s.Lemma
	}
	return nil
}

func (s UseLemma) apply(g Goal) []Goal {
	l := g.at(AtCall)
	lemma := s.Lemma.asLemma(s.Lead, s.Images)
	start := s.startScope(g)
	call := start.run(lemma.Runs[s.Lead].Component)
	require(len(call.Sizes) == 0, "the call is not a single run of the lemma")
	use := application{conditions: append(Holding(start.formulas(lemma.Spec.Requires)), sameArguments(l, call)...)}
	use.rest, use.post, l = s.leave(g, start, l, call)

	origins, startLists := s.Origins(g), g.run(l.Run).Heap.Size()
	for i, other := range slices.Delete(slices.Clone(lemma.Runs), s.Lead, s.Lead+1) {
		onlyReads := other.Result != nil && !other.Result.List && other.Outputs == nil
		require(onlyReads, "another component of the lemma is no accessor")
		r := start.run(other.Component)
		for n, arg := range r.Args {
			if arg.IsRef {
				r.Args[n].Slot = origins[arg.Slot]
				require(origins[arg.Slot] < startLists, "an accessor of the lemma reads a list that no run starts with")
			}
		}
		use.reindex(g, r, s.Images[i])
	}
	return use.goals(g, lemma.Spec, l)
}

// startScope is where the lemma's runs start, in terms of the goal. Its lists keep the lemma's slots.
func (s UseLemma) startScope(g Goal) Scope {
	spec := s.Lemma.claim.Spec
	require(len(s.Args) == len(spec.Params), "%d arguments for the lemma's %d parameters", len(s.Args), len(spec.Params))
	var start Scope
	for i, p := range spec.Params {
		if arg := s.Args[i]; p.Type.IsList() {
			isList := arg.List == symbolFor(arg.List.Name, p.Type, 0) && slices.Contains(g.symbols, arg.List)
			require(isList, "%s needs a %v that is in scope", p.Name, p.Type)
			start = start.declare(p.Name, arg.List)
		} else {
			g.acceptScalar(p, arg.Term)
			start.Env = start.Env.Bind(p.Name, Scalar(arg.Term))
		}
	}
	for _, copied := range spec.CopiesAt(0) {
		start = start.withCopy(copied)
	}
	return start
}

// Origins gives each list of the lemma a slot of its own: the first that is left of those in which
// the runs of g start with that list, or else one past them. The step must apply to g.
func (s UseLemma) Origins(g Goal) []Slot {
	lists, heap := s.startScope(g).Heap, g.run(g.lead.Run).Heap
	var origins []Slot
	for list := range lists.Size() {
		origin := heap.Size() + list
		for slot := range heap.Size() {
			if sameChunk(heap.At(slot), lists.At(list)) && !slices.Contains(origins, slot) {
				origin = slot
				break
			}
		}
		origins = append(origins, origin)
	}
	return origins
}

// sameArguments gives the formulas under which the lead's call is the lemma's run r.
func sameArguments(l Lead, r Run) []*logic.Term {
	return l.matches(r.Component.Callee, r.Args, func(i int, arg Value) []*logic.Term {
		formulas := holdsList(l.Heap.array(l.Args[i]), r.Heap.At(arg.Slot).Len.Symbol())
		for n := range i {
			alike := sameValue(r.Args[n], arg) == sameValue(l.Args[n], l.Args[i])
			require(alike, "arguments %d and %d are not as separate as in the lemma", n+1, i+1)
		}
		return formulas
	})
}

// leave ends the call. It gives the goal with the symbols for what the call has left, the scope of the
// lemma's postcondition with them, and the lead with them. An array that the callee cannot resize keeps its length.
func (s UseLemma) leave(g Goal, post Scope, l Lead, call Run) (Goal, Scope, Lead) {
	declared := s.Lemma.claim.Runs[s.Lead]
	left := declared.Leaves()
	require(len(s.Results) == len(left), "%d names for the %d results of the call", len(s.Results), len(left))
	post.families = map[string]family{}
	for i := range left {
		name := left[i].Name
		left[i].Name = s.Results[i]
		g, post = g.extended(left[i]), post.declare(name, left[i])
	}
	finals := left[len(left)-len(declared.Outputs):]
	for i, arg := range call.Args {
		output := slices.IndexFunc(declared.Outputs, func(o Output) bool { return sameValue(arg, Ref(o.Slot)) })
		if output >= 0 {
			array, final := l.Heap.array(l.Args[i]), ListChunk(finals[output])
			if array.Items = final.Items; call.Component.MayResize(declared.Outputs[output].Final.Name) {
				array.Len = final.Len
			} else {
				g = g.assume(logic.Eq(final.Len, array.Len))
			}
			l.Heap = l.Heap.Set(l.Args[i].Slot, array)
		}
	}
	var value Value
	switch kind := call.Component.Callee.Result; {
	case kind == lang.None:
		require(l.stack == nil || l.stack.kind == thenBind, "a value is due, and the call returns None")
	case kind.IsList():
		value, l.Heap = Ref(l.Heap.Size()), l.Heap.Set(l.Heap.Size(), ListChunk(left[0]))
	default:
		value = Scalar(logic.App(left[0]))
	}
	return g, post, l.end(returned, value)
}
