package diagnose

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

// callerOf is the user's line that has called the routine at pos, on the way to a node. Any other place stands for itself.
func (s *scene) callerOf(pos lang.Pos, n *rules.Node) lang.Pos {
	if !pos.IsRoutine() {
		return pos
	}
	nodes := s.trail
	if i := slices.Index(nodes, n); i >= 0 {
		nodes = nodes[:i+1]
	}
	for _, n := range slices.Backward(nodes) {
		if c := commandAt(n); c != nil && c.Kind == lang.Call && c.Callee.Pos.IsRoutine() && !c.Pos.IsRoutine() {
			return c.Pos
		}
	}
	// The search has kept no trail, so any call of that routine will have to do.
	caller := s.claim.Spec.Pos
	for _, f := range slices.Backward(s.claim.Spec.Funcs()) {
		f.Body.Walk(func(c *lang.Cmd) {
			if c.Kind == lang.Call && !c.Pos.IsRoutine() && holdsPlace(c.Callee, pos) {
				caller = c.Pos
			}
		})
	}
	return caller
}

func holdsPlace(routine *lang.Func, pos lang.Pos) (holds bool) {
	routine.Body.Walk(func(c *lang.Cmd) {
		holds = holds || c.Pos.File == pos.File && (c.Pos.Line == pos.Line || c.Kind == lang.Call && holdsPlace(c.Callee, pos))
	})
	return holds
}

func commandAt(n *rules.Node) *lang.Cmd {
	if lead, running := n.Goal.Lead(); running && lead.Stage == rules.AtCommand {
		return lead.Cmd
	}
	return nil
}

// failingCheck is what the assertion of the open goal claims, if lowering has made it.
func (s *scene) failingCheck() (why string) {
	isOpen := func(c *lang.Cmd) bool { return c != nil && c.Kind == lang.Assert && c.Pos == s.Origin.Pos }
	for _, n := range slices.Backward(s.trail) {
		if c := commandAt(n); isOpen(c) {
			return c.Why
		}
	}
	for _, f := range s.claim.Spec.Funcs() {
		f.Body.Walk(func(c *lang.Cmd) {
			if isOpen(c) && why == "" {
				why = c.Why
			}
		})
	}
	return why
}

// relocate moves a failure in code that is not the user's to the line that stands for that code.
func (s *scene) relocate(d *Diagnosis) {
	ofInvariant := s.Origin.Purpose == rules.OnEntry || s.Origin.Purpose == rules.Preserved
	switch {
	case d.Pos.IsRoutine():
		if d.Pos = s.callerOf(d.Pos, nil); d.Hazard == "" {
			d.Hazard = "NumPy's function on this line does what the search has guessed of it"
		} else {
			d.Hazard += ", in lgtm's model of NumPy's function on this line"
		}
	case ofInvariant && s.Hint == nil:
		for c, loop := range s.words.Loops {
			if c.Pos == d.Pos && loop.Made && loop.Func.IsC() {
				d.Hazard = "the filling or copying of memory on this line does what the search has guessed of it"
			} else if c.Pos == d.Pos && loop.Made {
				d.Hazard = "this operation on whole arrays does what the search has guessed of it"
			}
		}
	}
}
