package infer

import (
	"cmp"
	"slices"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// Join is an assertion in which the paths through a command meet again.
type Join struct {
	Mid    rules.Assertion
	Result *logic.Term // of a call
	After  model.Context
	named  []rules.Slot
}

// largeValue is the size from which a cell's value is given a name at a join.
const largeValue = 16

// JoinAfter describes the heap where c ends normally. It is nil if there is
// nothing to gain, or no closed form.
func (e *Engine) JoinAfter(c *lang.Cmd, s State) (join *Join) {
	unlessStuck(func() {
		if normal := e.execute(c, s, 0).only(interp.Normal); normal != nil {
			join = e.join(c, normal.merge(s.Context), s)
		}
	})
	return join
}

// JoinAfterCall does the same for the call of the command c, with its result.
func (e *Engine) JoinAfterCall(c *lang.Cmd, s State) (join *Join) {
	unlessStuck(func() {
		returns := e.call(c.Callee, e.evaluate(c, s), s, 0).merge(s.Context)
		if returns.value.Term == nil {
			return
		}
		result := returns.state.history.closeOver(returns.value.Term, s.Context, returns.state.Context)
		if join = e.join(&lang.Cmd{Kind: lang.Call, Callee: c.Callee, Args: c.Args}, returns, s); join != nil && within(s.Context, result) {
			join.Result = result
		} else {
			join = nil
		}
	})
	return join
}

// join describes the heap at the end of c.
func (e *Engine) join(c *lang.Cmd, end *paths, s State) *Join {
	j := &Join{After: s.Context}
	j.After.Samples = end.state.Samples
	for slot := range s.Heap.Size() {
		before, after := s.Heap.At(slot), end.state.Heap.At(slot)
		if before == after {
			continue
		}
		if content(before) == nil || content(after) == nil {
			return nil
		}
		value := content(after)
		if after.IsCell() {
			value = end.state.history.closeOver(value, s.Context, end.state.Context)
		}
		if !within(s.Context, value) || value.Size() > MaxTermSize {
			return nil
		}
		if value.Size() >= largeValue {
			value = j.name(slot, after, value)
		}
		j.Mid.Contents = append(j.Mid.Contents, rules.Content{Slot: slot, Value: value})
	}
	resized := resizedSlots(c, s)
	for i, part := range j.Mid.Contents {
		if slices.Contains(resized, part.Slot) {
			length := end.state.Heap.At(part.Slot).Len
			if !within(s.Context, length) {
				return nil
			}
			j.Mid.Contents[i].Len = cmp.Or(j.nameOf(length), length)
		}
	}
	return j
}

// name gives the large value of a cell a variable of its own.
func (j *Join) name(slot rules.Slot, chunk rules.Chunk, value *logic.Term) *logic.Term {
	if chunk.IsArray() || value.Sort() == logic.Bool {
		return value
	}
	v := j.nameOf(value)
	if v != nil {
		return v
	}
	j.After, v = j.After.Variable(chunk.Name, value.Sort())
	j.After = j.After.Valued(v, func(s *model.Sample) model.Word { return s.Eval(value) })
	j.Mid.Vars, j.Mid.Facts, j.named = append(j.Mid.Vars, v.Symbol()), append(j.Mid.Facts, logic.Eq(v, value)), append(j.named, slot)
	return v
}

// nameOf is the variable that a value has been given, or nil.
func (j *Join) nameOf(value *logic.Term) *logic.Term {
	for _, naming := range j.Mid.Facts {
		if naming.Arg(1).Key() == value.Key() {
			return naming.Arg(0)
		}
	}
	return nil
}

// Witnesses are the values of the variables of Mid in a state.
func (j *Join) Witnesses(s State) []*logic.Term {
	witnesses := make([]*logic.Term, len(j.named))
	for i, slot := range j.named {
		witnesses[i] = s.Heap.At(slot).Cell.Term
	}
	return witnesses
}

// hugeValue is the size from which a cell's value is given a name wherever it is.
const hugeValue = 400

// NameHugeValue is an assertion that names the value of a cell which has grown
// large, so that straight-line code stays linear. It is nil if there is none.
func NameHugeValue(s State) *Join {
	for slot := range s.Heap.Size() {
		chunk := s.Heap.At(slot)
		if value := chunk.Cell.Term; value != nil && value.Sort() != logic.Bool && value.Size() >= hugeValue {
			j := &Join{After: s.Context}
			j.Mid.Contents = []rules.Content{{Slot: slot, Value: j.name(slot, chunk, value)}}
			return j
		}
	}
	return nil
}
