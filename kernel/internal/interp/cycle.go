package interp

import (
	"slices"

	"lgtm/kernel/lang"
)

// Most loops of a sample end sooner, and so are never copied.
const firstWatched = 16

// cycleWatch finds a loop that comes back to an earlier state, by Brent's method: it
// compares each state with the one after the last power of two of iterations.
//
// The state is the contents of the call's variables. Which of them share a list cannot
// change, since a parameter is never bound anew and a local only to a new list.
type cycleWatch struct {
	iterations, savedAt int
	saved               []Value
}

func (w *cycleWatch) afterIteration(m *Machine, loop *lang.Cmd) {
	// A command that runs outside a call has further variables, in the Env.
	if w.iterations++; w.iterations < firstWatched || m.env != nil {
		return
	}
	frame := m.stack[m.frame:]
	if w.savedAt > 0 && w.matches(m, frame) {
		if period := w.iterations - w.savedAt; period > 1 {
			m.fail(loop.Pos, Endless, "this loop never ends: it comes back to the same state every %d iterations", period)
		}
		m.fail(loop.Pos, Endless, "this loop never ends: it reaches an iteration that changes nothing")
	}
	if w.iterations&(w.iterations-1) == 0 {
		w.savedAt, w.saved = w.iterations, w.saved[:0]
		for _, variable := range frame {
			m.spend(variable.value.items())
			w.saved = append(w.saved, variable.value.Clone())
		}
	}
}

// matches looks at the items of lists only if all lengths and scalars agree.
func (w *cycleWatch) matches(m *Machine, frame []slot) bool {
	if !slices.EqualFunc(frame, w.saved, func(now slot, saved Value) bool { return now.value.items() == saved.items() }) {
		return false
	}
	for _, lists := range []bool{false, true} {
		for i, variable := range slices.Backward(frame) {
			if v := variable.value; (v.block != nil) == lists {
				if m.spend(v.items()); !Equal(v, w.saved[i]) {
					return false
				}
			}
		}
	}
	return true
}

func (v Value) items() int {
	if v.block == nil {
		return 0
	}
	return len(v.block.Items)
}
