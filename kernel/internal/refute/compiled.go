package refute

import (
	"slices"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// settle shrinks what has been found, which may be nil. Sanitisers miss some faults of C, after which a run may still
// give the right answer, so it prefers an input on which the compiled code fails too.
func (s *search) settle(found *Counterexample) *Counterexample {
	const samples = 30
	if found == nil {
		return nil
	}
	s.shown = s.spec.AsCompiled()
	if s.shown == nil || s.fails(s.shown, found.Args, max(runBudget, 2*found.Steps)) {
		return s.shrink(found)
	}
	better := s.around(found.Args)
	if better == nil {
		better = s.among(Samples(s.spec, samples))
	}
	if better == nil && found.Phase == interp.InRun {
		better = s.refute(Thorough)
	} else if better == nil {
		better = s.refute(Quick)
	}
	if better == nil {
		s.shown, better = nil, found
	}
	return s.shrink(better)
}

// around varies a few parts of an input, with its own integers among others, so that a fault in it comes to matter.
func (s *search) around(start []interp.Value) *Counterexample {
	values := append(aroundLimits(s.spec), interp.Int(0), interp.Int(1), interp.Int(-1))
	var own []interp.Value
	mapNumbers(interp.List(start), func(v interp.Value) interp.Value {
		if v.Kind() == interp.IntKind {
			own = append(own, v, v, interp.Add(v, interp.Int(1)))
		}
		return v
	})
	for s.left = limitsBudget; len(own) > 0 && s.left > 0; {
		args := slices.Clone(start)
		for range 1 + s.random.IntN(3) {
			i := s.random.IntN(len(args))
			args[i] = mapNumbers(s.movedTo(pick(s.random, pick(s.random, [][]interp.Value{own, own, values})), args[i]), nonzeroFloat)
		}
		if found := s.breaks(args, limitRunBudget); found != nil {
			return found
		}
	}
	return nil
}

// nonzeroFloat replaces a zero, which would hide a wrong product or a missed item.
func nonzeroFloat(v interp.Value) interp.Value {
	switch {
	case v.Kind() == interp.FloatKind && v.Float() == 0:
		return interp.Float(1)
	case v.Kind() == interp.RatKind && v.Rat().Sign() == 0:
		return interp.Exactly(interp.Int(1))
	}
	return v
}

// fails runs a variant of the spec.
func (s *search) fails(variant *lang.Spec, args []interp.Value, budget int) bool {
	s.machine.Steps, s.machine.Budget = 0, budget
	run := s.machine.RunSpec(variant, args)
	s.left -= run.Steps
	return run.Status == interp.Fails
}
