package refute

import (
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// coarse has few different values, so that items are often zero, equal, or cancel.
var coarse = style{
	sizes: []float64{1, 2, 3, 4, 5, 6}, rows: []float64{0, 1, 2, 3, 3, 4}, starts: []float64{0, 1, 2},
	slack: []float64{0, 0, 1, 3}, data: 1, shuffled: true,
}

// CoarseSamples is Samples for inputs that take the rare branches of a kernel. It may find fewer than n.
func CoarseSamples(spec *lang.Spec, n int) [][]interp.Value {
	return inEitherOrder(spec, n, (*search).coarseSamples)
}

func (s *search) coarseSamples(n int) (samples [][]interp.Value) {
	for tries := 0; len(samples) < n && s.left > 0 && tries < 4*n; tries++ {
		if args := s.meeting(&coarse, attemptBudget); args != nil {
			samples = append(samples, args)
		}
	}
	return samples
}
