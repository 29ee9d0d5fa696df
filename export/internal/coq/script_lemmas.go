package coq

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

func (w *scriptWriter) subst(n *rules.Node, s rules.Subst) []Doc {
	var args []Expr
	var slots []rules.Slot
	for _, arg := range s.Args {
		if arg.IsRef {
			args, slots = append(args, w.Head(listIn(w.claim.Heap, arg.Slot))), append(slots, arg.Slot)
		} else {
			args = append(args, w.Value(arg.Term))
		}
	}
	return w.lemmaArguments(n, args, s.Lead, slots, s.Images)
}

func (w *scriptWriter) arguments(lemma *rules.Theorem, given []rules.Argument) []Expr {
	args := make([]Expr, len(given))
	for i, p := range lemma.Claim().Params {
		if p.List {
			args[i] = w.Head(given[i].List)
		} else {
			args[i] = w.Value(given[i].Term)
		}
	}
	return args
}

func (w *scriptWriter) useLemma(n *rules.Node, s rules.UseLemma) []Doc {
	return w.lemmaArguments(n, w.arguments(s.Lemma, s.Args), s.Lead, s.Origins(n.Goal), s.Images)
}

func (w *scriptWriter) cite(n *rules.Node, s rules.Cite) []Doc {
	spec := s.Lemma.Claim().Spec
	core := Apply(Atom(w.modules[spec]+"."+coreName(spec)), w.arguments(s.Lemma, s.Args)...)
	if indices := n.Premises[0].Goal.Symbols()[len(n.Goal.Symbols()):]; len(indices) > 0 {
		core = binding(Concat(Text("fun "), Fill(binderGroups(w.binders(indices))...), Text(" =>")), core.Doc, LevelTop)
	}
	label := "gives"
	if s.Test != nil {
		label = "gives_if"
	}
	return []Doc{core.Arg(), labelled(label, w.Prop(n.Premises[1].Goal.Facts()[len(n.Goal.Facts())]))}
}

// lemmaArguments applies the core of n's lemma to args, and to the goal's families composed with each image's map.
// It stays a function of what the call leaves.
func (w *scriptWriter) lemmaArguments(
	n *rules.Node, args []Expr, lead int, slots []rules.Slot, images []rules.Image,
) []Doc {
	lemma := rules.LemmaOf(n.Step).Claim()
	var results, links []Expr
	for i, source := range slices.Delete(slices.Clone(lemma.Runs), lead, lead+1) {
		image := images[i]
		target := w.claim.Runs[image.Run]
		results = append(results, w.Value(source.Over(func(at []*logic.Term) *logic.Term {
			return logic.App(*target.Result, applyAll(image.Forth, at)...)
		})))
		onto := "onto_tag"
		if len(lastSpent(n)[i]) > 0 {
			onto = "onto_all_of"
		}
		forth, back := w.indexMap(source, image.Forth), w.indexMap(target, image.Back)
		links = append(links, Apply(Atom(onto), tag(w.claim, image.Run), forth, back))
	}
	left := n.Premises[len(n.Premises)-1].Goal.Symbols()[len(n.Goal.Symbols()):]
	results = slices.Insert(results, lead, w.heads(left)...)
	core := Apply(Atom(w.modules[lemma.Spec]+"."+coreName(lemma.Spec)), append(args, results...)...)
	if len(left) > 0 {
		core = binding(Concat(Text("fun "), Fill(binderGroups(w.binders(left))...), Text(" =>")), core.Doc, LevelTop)
	}
	linkList := list(links)
	if len(links) == 0 {
		linkList = Apply(Atom("@nil"), Atom("image"))
	}
	return []Doc{core.Arg(),
		labelled("call", tag(lemma, lead)), labelled("lists", naturals(slots, 0)), labelled("images", linkList)}
}
