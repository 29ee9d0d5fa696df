package lower

import (
	"maps"
	"slices"

	"lgtm/kernel/lang"
)

// hazard is what may be wrong with a variable at some point.
type hazard uint8

const (
	unset   hazard = 1 << iota
	expired        // it last counted a loop that has ended
	deleted
)

// version is a value of a variable: one that a step sets, or a merge of others.
// The versions that meet at some use form a live range, which gets one binder.
type version struct {
	name          string
	inputs, users []*version
	hazards       hazard
	joined        bool     // with its inputs
	parent        *version // towards the representative of its live range
}

func (v *version) root() *version {
	root := v
	for root.parent != nil {
		root = root.parent
	}
	for v != root {
		v, v.parent = v.parent, root
	}
	return root
}

func (v *version) unite(w *version) {
	if v, w = v.root(), w.root(); v != w {
		w.parent = v
	}
}

// joinInputs puts all that v may stand for into its live range.
func (v *version) joinInputs() {
	if !v.joined {
		v.joined = true
		for _, input := range v.inputs {
			v.unite(input)
			input.joinInputs()
		}
	}
}

func (v *version) flowsFrom(input *version) {
	v.inputs, input.users = append(v.inputs, input), append(input.users, v)
	v.mark(input.hazards)
}

func (v *version) mark(hazards hazard) {
	if v.hazards|hazards != v.hazards {
		v.hazards |= hazards
		for _, user := range v.users {
			user.mark(hazards)
		}
	}
}

type use struct {
	expr    *lang.Expr
	version *version
}

// state maps names to their versions at a point; it is nil where no path leads.
type state map[string]*version

func (s state) version(name string) *version {
	if s[name] == nil {
		return &version{name: name, hazards: unset}
	}
	return s[name]
}

// merge joins two paths, and may reuse the state of either.
func merge(a, b state) state {
	if a == nil {
		return b
	}
	if b == nil {
		return a
	}
	for name := range b {
		if a[name] == nil {
			a[name] = a.version(name)
		}
	}
	for name, v := range a {
		if w := b.version(name); v != w {
			a[name] = &version{name: name}
			a[name].flowsFrom(v)
			a[name].flowsFrom(w)
		}
	}
	return a
}

// flow is the result of following the paths through a function.
type flow struct {
	body       []*Step // without the steps that no path reaches
	params     []*version
	steps      []*Step
	fallsOff   bool
	incomplete bool // a refused statement was skipped
	breaks     state
	continues  state
}

// analyse finds the live ranges of a function's variables, and the reads of those that may be unset.
func (b *Builder) analyse(params []lang.Param, body []*Step) *flow {
	f, entry := &flow{}, state{}
	for _, p := range params {
		entry[p.Name] = &version{name: p.Name}
		f.params = append(f.params, entry[p.Name])
	}
	var exit state
	f.body, exit = f.block(body, entry)
	f.fallsOff = exit != nil
	for _, s := range f.steps {
		for _, u := range s.uses {
			u.version.joinInputs()
			switch {
			case u.version.hazards&expired != 0:
				b.Report(u.expr.Pos, "`%s` is the variable of a `for` loop, so it cannot be read after that loop", u.expr.Name)
			case u.version.hazards&unset != 0:
				b.Report(u.expr.Pos, "`%s` may be unset here: some path reaches this line without assigning it", u.expr.Name)
			case s.Cmd.Kind == lang.Let && s.Cmd.Name == u.expr.Name:
				s.sets.unite(u.version) // an update, not a new use of the name
			}
		}
	}
	return f
}

func (f *flow) block(steps []*Step, now state) ([]*Step, state) {
	for i, s := range steps {
		if now == nil {
			return steps[:i], nil
		}
		f.steps = append(f.steps, s)
		now = f.step(s, now)
	}
	return steps, now
}

func (s *Step) read(now state) {
	for _, operand := range s.Operands() {
		Walk(operand, func(e *lang.Expr) {
			if e.Op == lang.Var {
				s.uses = append(s.uses, use{e, now.version(e.Name)})
			}
		})
	}
}

func (f *flow) step(s *Step, now state) state {
	if s.Cmd.Kind != lang.While {
		s.read(now)
	}
	switch name := s.Cmd.Name; s.Cmd.Kind {
	case lang.Skip:
		f.incomplete = true
	case lang.Let, lang.Malloc, lang.Call:
		s.sets = &version{name: name}
		now[name] = s.sets
	case lang.MFree:
		name = s.Cmd.Args[0].Name
		freed := &version{name: name, hazards: deleted}
		freed.flowsFrom(now.version(name))
		now[name] = freed
	case lang.If:
		var then state
		s.Body, then = f.block(s.Body, maps.Clone(now))
		s.Else, now = f.block(s.Else, now)
		return merge(then, now)
	case lang.For, lang.While:
		return f.loop(s, now)
	case lang.Break:
		f.breaks = merge(f.breaks, now)
		return nil
	case lang.Continue:
		f.continues = merge(f.continues, now)
		return nil
	case lang.Return:
		return nil
	case lang.Assert:
		if s.raises {
			return nil
		}
	}
	return now
}

func (f *flow) loop(s *Step, head state) state {
	changed := map[string]bool{}
	s.changes(changed)
	for name := range changed {
		entering := head.version(name)
		head[name] = &version{name: name}
		head[name].flowsFrom(entering)
	}
	inside := maps.Clone(head)
	if s.Cmd.Kind == lang.For {
		head[s.Cmd.Name].mark(expired)
		s.sets = &version{name: s.Cmd.Name}
		inside[s.Cmd.Name] = s.sets
	} else {
		s.read(head)
	}
	outerBreaks, outerContinues := f.breaks, f.continues
	f.breaks, f.continues = nil, nil
	s.Body, inside = f.block(s.Body, inside)
	if again := merge(inside, f.continues); again != nil {
		for name := range changed {
			head[name].flowsFrom(again.version(name))
		}
	}
	exit := f.breaks
	f.breaks, f.continues = outerBreaks, outerContinues
	if s.Cmd.Kind == lang.While && s.Cmd.Args[0].Op == lang.BoolLit && s.Cmd.Args[0].Bool {
		return exit
	}
	return merge(exit, head)
}

// changes collects the names that s sets or deletes.
func (s *Step) changes(names map[string]bool) {
	if s.Cmd.Kind == lang.MFree {
		names[s.Cmd.Args[0].Name] = true
	} else if s.Cmd.Name != "" {
		names[s.Cmd.Name] = true
	}
	for _, inner := range slices.Concat(s.Body, s.Else) {
		inner.changes(names)
	}
}
