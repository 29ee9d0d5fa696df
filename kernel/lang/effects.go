package lang

import "slices"

// OnlyReads reports whether f and all that it calls neither store into a list, resize one nor delete one.
func (f *Func) OnlyReads() bool { return f.onlyReads(map[*Func]bool{}) }

func (f *Func) onlyReads(seen map[*Func]bool) bool {
	reads := true
	seen[f] = true
	f.Body.Walk(func(c *Cmd) {
		writes := c.Kind == Store || c.Kind == MFree || c.Kind == Resize
		reads = reads && !writes && (c.Kind != Call || seen[c.Callee] || c.Callee.onlyReads(seen))
	})
	return reads
}

// MayResize reports whether a run of c may change the length of the list of that name.
func (c *Component) MayResize(list string) bool {
	return resizeSearch{}.inCall(c.Callee, c.Args, suspects{list})
}

// MayResize reports whether f may change the length of the list that it is given as parameter i.
// The checker relies on a false answer, and Lengths.v gives the same answers.
func (f *Func) MayResize(i int) bool { return resizeSearch{}.inFunc(f, i) }

// suspects are the variables that may be the list in question.
type suspects []string

func (s suspects) mayBe(e *Expr) bool {
	switch e.Op {
	case Var:
		return slices.Contains(s, e.Name)
	case And, Or, Cond:
		return slices.ContainsFunc(e.Args[1:], s.mayBe)
	}
	return false
}

func (s suspects) bind(name string, mayBe bool) suspects {
	s = slices.DeleteFunc(slices.Clone(s), func(other string) bool { return other == name })
	if mayBe {
		return append(s, name)
	}
	return s
}

type parameter struct {
	of       *Func
	position int
}

// resizeSearch holds the parameters that have been followed.
type resizeSearch map[parameter]bool

func (seen resizeSearch) inFunc(f *Func, i int) bool {
	if i >= len(f.Params) || seen[parameter{f, i}] {
		return false
	}
	seen[parameter{f, i}] = true
	return seen.inCmd(f.Body, suspects{f.Params[i].Name})
}

func (seen resizeSearch) inCall(f *Func, args []*Expr, s suspects) bool {
	for i, arg := range args {
		if s.mayBe(arg) && seen.inFunc(f, i) {
			return true
		}
	}
	return false
}

// inCmd also answers true if the list is returned or put in a cell, where it would be lost from sight.
func (seen resizeSearch) inCmd(c *Cmd, s suspects) bool {
	if c == nil {
		return false
	}
	switch c.Kind {
	case Resize, Assign, Return:
		return len(c.Args) > 0 && s.mayBe(c.Args[0])
	case Let:
		return seen.inCmd(c.Body, s.bind(c.Name, s.mayBe(c.Args[0])))
	case Alloc:
		return s.mayBe(c.Args[0]) || seen.inCmd(c.Body, s.bind(c.Name, false))
	case Call:
		return seen.inCall(c.Callee, c.Args, s) || seen.inCmd(c.Body, s.bind(c.Name, false))
	case Malloc, For:
		return seen.inCmd(c.Body, s.bind(c.Name, false))
	}
	return seen.inCmd(c.Body, s) || seen.inCmd(c.Next, s)
}
