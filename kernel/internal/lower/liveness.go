package lower

import (
	"maps"
	"slices"

	"lgtm/kernel/lang"
)

// names is a set of variables whose values may yet be read.
type names map[string]bool

func (n names) with(exprs ...*lang.Expr) names {
	for _, e := range exprs {
		Walk(e, func(e *lang.Expr) {
			if e.Op == lang.Var {
				n[e.Name] = true
			}
		})
	}
	return n
}

// liveness follows steps backwards. What it holds only grows, so the last visit of a step is the one that counts.
type liveness struct {
	needed            map[*Step]bool
	heads, exits      map[*Step]names // of loops
	breaks, continues names
}

// Tidy drops what computes a value that nothing reads and cannot fail, and makes a For of each While that only counts.
// A variable that some path reads before it is set starts as zero, or as an empty list: the caller knows that no run does.
func (b *Builder) Tidy(params []lang.Param, body []*Step, pos lang.Pos) []*Step {
	l := &liveness{needed: map[*Step]bool{}, heads: map[*Step]names{}, exits: map[*Step]names{}}
	unset := l.before(body, names{})
	for _, p := range params {
		delete(unset, p.Name)
	}
	return b.Aside(func() {
		for _, name := range slices.Sorted(maps.Keys(unset)) {
			if typ := b.types[name]; typ.IsList() {
				b.Emit(&lang.Cmd{Kind: lang.Malloc, Pos: pos, Name: name, Args: []*lang.Expr{Zero(typ.Elem(), pos), Int(0, pos)}})
			} else {
				b.Set(name, Zero(typ, pos), pos)
			}
		}
		b.Add(l.sweep(body)...)
	})
}

// before gives what is live before steps, and uses up what is live after them.
func (l *liveness) before(steps []*Step, live names) names {
	for _, s := range slices.Backward(steps) {
		needed := slices.ContainsFunc(s.Operands(), func(e *lang.Expr) bool { return !IsStable(e) })
		switch kind := s.Cmd.Kind; {
		case kind == lang.Let || kind == lang.Malloc || kind == lang.Call:
			needed = needed || kind == lang.Call || live[s.Cmd.Name]
			delete(live, s.Cmd.Name)
		case kind == lang.If:
			then := l.before(s.Body, maps.Clone(live))
			live = l.before(s.Else, live)
			maps.Copy(live, then)
			needed = needed || slices.ContainsFunc(slices.Concat(s.Body, s.Else), func(s *Step) bool { return l.needed[s] })
		case kind == lang.For || kind == lang.While:
			live, needed = l.loop(s, live), true
		case kind == lang.Break:
			live, needed = maps.Clone(l.breaks), true
		case kind == lang.Continue:
			live, needed = maps.Clone(l.continues), true
		case kind == lang.Return || s.raises:
			live, needed = names{}, true
		default:
			needed = true
		}
		if l.needed[s] = needed; needed {
			live.with(s.Operands()...)
		}
	}
	return live
}

func (l *liveness) loop(s *Step, exit names) names {
	if l.heads[s] == nil {
		l.heads[s] = names{}
	}
	head := l.heads[s]
	if s.Cmd.Kind == lang.For || s.Cmd.Args[0].Op != lang.BoolLit || !s.Cmd.Args[0].Bool {
		maps.Copy(head.with(s.Cmd.Args...), exit)
	}
	defer func(breaks, continues names) { l.breaks, l.continues = breaks, continues }(l.breaks, l.continues)
	l.exits[s], l.breaks, l.continues = exit, exit, head
	for known := -1; known < len(head); {
		known = len(head)
		inside := l.before(s.Body, maps.Clone(head))
		delete(inside, s.Cmd.Name)
		maps.Copy(head, inside)
	}
	return maps.Clone(head)
}

func (l *liveness) sweep(steps []*Step) (kept []*Step) {
	for _, s := range steps {
		if !l.needed[s] {
			continue
		}
		s.Body, s.Else = l.sweep(s.Body), l.sweep(s.Else)
		if s.Cmd.Kind == lang.While && makeCounted(s, l.exits[s]) {
			kept = takeStart(kept, s.Cmd)
		}
		kept = append(kept, s)
	}
	return kept
}
