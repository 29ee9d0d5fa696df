package solver

import (
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// Advisor says how often a premise holds, in the states that meet the facts and given.
type Advisor func(given, premise *logic.Term) Advice

// Advice steers the choice of lemmas, and proves nothing.
type Advice uint8

// The kinds of advice.
const (
	Untested Advice = iota
	Always
	Sometimes
	Never
)

// venture is a law about a sum with a premise that speaks of every term.
type venture struct {
	law    pure.Law
	advice Advice
}

// proposeVenture proposes such a law for where given holds. To deny its premise brings up a
// position, and all that the facts say of it. So it comes late unless the premise seems true.
func (s *search) proposeVenture(x *series, rank int, tag uint64, make func() (law pure.Law, given *logic.Term)) {
	fingerprint := mix(mix(uint64(x.id), 'v'), tag)
	if s.tried[fingerprint] || rank > maxRank {
		return
	}
	v, known := s.ventures[fingerprint]
	if !known {
		var given *logic.Term
		v.law, given = make()
		s.spend(8 * x.f.Size())
		v.advice = s.advisor(logic.And(logic.Lt(x.lo.term, x.hi.term), given), logic.And(v.law.Premises()...))
		s.ventures[fingerprint] = v
	}
	younger := 1
	switch v.advice {
	case Always:
		rank, younger = min(rank, rankSumLikely), 0
	case Sometimes, Untested:
		if !x.sparse {
			rank += rankSumSearch
		}
	case Never:
		return
	}
	s.propose(rank+s.delay(x), fingerprint, func() {
		s.generation = x.generation + younger
		x.ventures++
		x.axioms = append(x.axioms, s.addLaw(v.law))
	})
}
