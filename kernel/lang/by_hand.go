package lang

import "slices"

// ProvedInFull reports whether a proof by hand of s must also show that no formula after the
// first stage's arguments fails. Such a spec serves as no lemma.
func (s *Spec) ProvedInFull() bool {
	mayWrite := func(c *Component) bool { return len(c.Levels) > 0 && !c.Callee.OnlyReads() }
	return s.Proof != "" && (s.Stages() > 1 || slices.ContainsFunc(s.Components, mayWrite))
}
