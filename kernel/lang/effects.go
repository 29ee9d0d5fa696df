package lang

// OnlyReads reports whether f and all that it calls neither store into a list, resize one nor delete one.
func (f *Func) OnlyReads() bool {
	return !f.reaches(map[*Func]bool{}, func(c *Cmd) bool { return c.Kind == Store || c.Kind == MFree || c.Kind == Resize })
}

// reaches reports whether some command of f, or of a function that it calls, passes the test.
func (f *Func) reaches(seen map[*Func]bool, test func(*Cmd) bool) (found bool) {
	seen[f] = true
	f.Body.Walk(func(c *Cmd) {
		found = found || test(c) || c.Kind == Call && !seen[c.Callee] && c.Callee.reaches(seen, test)
	})
	return found
}
