package search

import "lgtm/kernel/lang"

// Each path through a command repeats the proof of what follows it. That is the
// clearer proof while little follows; otherwise the paths are joined.

// forks reports whether more than one path can leave c normally.
func forks(c *lang.Cmd) bool {
	switch {
	case c == nil:
		return false
	case c.Kind == lang.If:
		return !leaves(c.Body) && !leaves(c.Next)
	case c.Kind == lang.For || c.Kind == lang.While:
		return has(c.Body, lang.Break)
	}
	return false
}

// branchy reports whether a call of f has several paths.
func branchy(f *lang.Func) bool {
	found := false
	f.Body.Walk(func(c *lang.Cmd) { found = found || c.Kind == lang.If || c.Kind == lang.Call && branchy(c.Callee) })
	return found
}

// leaves reports whether c evidently never ends normally.
func leaves(c *lang.Cmd) bool {
	switch c.Kind {
	case lang.Break, lang.Continue, lang.Return:
		return true
	case lang.Seq:
		return leaves(c.Next)
	case lang.If:
		return leaves(c.Body) && leaves(c.Next)
	case lang.Let, lang.Alloc, lang.Malloc, lang.Call:
		return leaves(c.Body)
	}
	return false
}

// has reports whether c has a command of that kind outside its loops.
func has(c *lang.Cmd, kind lang.Kind) bool {
	return c != nil && c.Kind != lang.For && c.Kind != lang.While && (c.Kind == kind || has(c.Body, kind) || has(c.Next, kind))
}

// survey records for each command whether a loop or a fork follows it in its
// block, and reports whether c has one itself.
func (d *deriver) survey(c *lang.Cmd, followed bool) (heavy bool) {
	if c == nil {
		return false
	}
	d.follows[c] = followed
	switch c.Kind {
	case lang.Seq:
		heavy = d.survey(c.Next, followed)
		return d.survey(c.Body, followed || heavy) || heavy
	case lang.For, lang.While:
		d.survey(c.Body, false)
		return true
	case lang.If:
		// The branches meet at the end of the If, not before.
		inner := followed && !forks(c)
		heavy = d.survey(c.Body, inner)
		return d.survey(c.Next, inner) || heavy || forks(c)
	case lang.Call:
		heavy = d.survey(c.Body, followed)
		d.follows[c] = followed || heavy
		return heavy || branchy(c.Callee)
	}
	return d.survey(c.Body, followed)
}
