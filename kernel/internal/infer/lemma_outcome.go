package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// outcome is the state after the call, as the lemma's postcondition defines it. It is nil
// if that leaves a list open, of which the callee's code then says more.
func (u *LemmaUse) outcome() *paths {
	end := &paths{exit: interp.Return, state: u.match.state}
	end.state.Context = u.After
	written := u.written()
	finals := u.left[len(u.left)-len(written):]
	for i, slot := range written {
		array := end.state.Heap.At(slot)
		if run := u.match.lemma.Runs[u.match.lead]; run.Component.MayResize(run.Outputs[i].Final.Name) {
			array.Len = u.definedValue(logic.Len(finals[i]), finals[i])
		}
		if array.Items = u.definedItems(finals[i], array.Items); array.Items == nil || array.Len == nil {
			return nil
		}
		end.state.Heap = end.state.Heap.Set(slot, array)
	}
	if len(finals) == len(u.left) {
		return end
	}
	result := u.left[0]
	if !result.List {
		end.value = rules.Scalar(logic.App(result))
		if value := u.definedValue(logic.App(result), result); value != nil {
			end.value = rules.Scalar(value)
		}
		return end
	}
	blank := logic.Fn("c", func(*logic.Term) *logic.Term { return Default(result.Sort) })
	made := rules.Chunk{Name: result.Name}
	made.Len, made.Items = u.definedValue(logic.Len(result), result), u.definedItems(result, blank)
	if made.Len == nil || made.Items == nil {
		return nil
	}
	slot := end.state.Heap.Size()
	end.value, end.state.Heap = rules.Ref(slot), end.state.Heap.Set(slot, made)
	return end
}

// definedValue is what the postcondition equates t with, apart from s; or nil.
func (u *LemmaUse) definedValue(t *logic.Term, s logic.Symbol) (value *logic.Term) {
	for _, conjunct := range u.ensured {
		if other := equatedWith(conjunct, t); other != nil && !other.Mentions(s) {
			value = other
		}
	}
	return value
}

// equatedWith is the other side, if formula is an equation with t on one.
func equatedWith(formula, t *logic.Term) *logic.Term {
	for side := range 2 {
		if formula.Op() == logic.OpEq && formula.Arg(side).Key() == t.Key() {
			return formula.Arg(1 - side)
		}
	}
	return nil
}

// definedItems are the items of list: where the postcondition gives a range of them, those, and
// elsewhere the old ones. They are nil if the samples differ.
func (u *LemmaUse) definedItems(list logic.Symbol, old *logic.Term) *logic.Term {
	c := logic.Placeholder("c", logic.Int)
	item, length := logic.Apply(old, c), logic.Len(list)
	for _, conjunct := range u.ensured {
		if conjunct.Op() != logic.OpAll {
			continue
		}
		lo, hi := conjunct.Arg(0), conjunct.Arg(1)
		switch value := equatedWith(logic.Apply(conjunct.Arg(2), c), logic.App(list, c)); {
		case value == nil:
		case u.After.Passes(logic.And(logic.Le(lo, logic.Zero), logic.Le(length, hi))):
			item = value
		default:
			item = logic.Ite(logic.Within(c, lo, hi), value, item)
		}
	}
	agree := logic.All(logic.Zero, length, logic.Bind(c, logic.Eq(logic.App(list, c), item)))
	if algebra.MentionsAny(item, u.left) || !u.After.Passes(agree) {
		return nil
	}
	return logic.Bind(c, algebra.Simplify(item))
}
