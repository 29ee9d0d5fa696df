package lang

import "slices"

// ProvedInFull reports whether a proof by hand of s must also show that no formula after the
// first stage's arguments fails. Such a spec serves as no lemma.
func (s *Spec) ProvedInFull() bool {
	mayWrite := func(c *Component) bool { return len(c.Levels) > 0 && !c.Callee.OnlyReads() }
	return s.Proof != "" && (s.Stages() > 1 || slices.ContainsFunc(s.Components, mayWrite))
}

// OnlyReads reports whether f and all that it calls neither store into a list nor delete one.
func (f *Func) OnlyReads() bool { return f.onlyReads(map[*Func]bool{}) }

func (f *Func) onlyReads(seen map[*Func]bool) bool {
	reads := true
	seen[f] = true
	f.Body.Walk(func(c *Cmd) {
		reads = reads && c.Kind != Store && c.Kind != MFree && (c.Kind != Call || seen[c.Callee] || c.Callee.onlyReads(seen))
	})
	return reads
}
