package lower

import (
	"slices"

	"lgtm/kernel/lang"
)

// Label is the end of some steps, to which they may jump. The core has no such jump, so Land moves what follows one
// into the other branch, or else guards it by the boolean variable Flag.
type Label struct{ Flag string }

// Jump goes to a label that has not been landed yet.
func (b *Builder) Jump(to *Label, pos lang.Pos) { b.Command(lang.Skip, pos).jump = to }

// Land adds the steps that end at a label.
func (b *Builder) Land(label *Label, steps []*Step, pos lang.Pos) {
	if label.isTargetOf(steps...) {
		b.Set(label.Flag, Bool(false, pos), pos)
	}
	b.land(label, steps, false)
}

func (l *Label) isTargetOf(steps ...*Step) bool {
	return anyStep(steps, func(s *Step) bool { return s.jump == l })
}

// land is inLoop where a loop lies between the steps and the label.
func (b *Builder) land(label *Label, steps []*Step, inLoop bool) {
	landed := func(steps []*Step, inLoop bool) []*Step { return b.Aside(func() { b.land(label, steps, inLoop) }) }
	for i, s := range steps {
		pos, rest := s.Cmd.Pos, steps[i+1:]
		if s.jump == label {
			if b.Set(label.Flag, Bool(true, pos), pos); inLoop {
				b.Command(lang.Break, pos)
			}
			return
		}
		if b.Add(s); !label.isTargetOf(s) {
			continue
		}
		switch {
		case inLoop:
		case s.Cmd.Kind == lang.If && leaves(s.Body):
			s.Else, rest = slices.Concat(s.Else, rest), nil
		case s.Cmd.Kind == lang.If && leaves(s.Else):
			s.Body, rest = slices.Concat(s.Body, rest), nil
		}
		isLoop, jumped := s.Cmd.Kind != lang.If, Var(label.Flag, lang.Bool, pos)
		s.Body, s.Else = landed(s.Body, inLoop || isLoop), landed(s.Else, inLoop)
		if !inLoop {
			if len(rest) > 0 {
				b.Command(lang.If, pos, Negation(jumped)).Body = landed(rest, false)
			}
			return
		}
		if isLoop {
			b.Command(lang.If, pos, jumped).Body = b.Aside(func() { b.Command(lang.Break, pos) })
		}
	}
}

// leaves reports whether no path reaches the end of the steps.
func leaves(steps []*Step) bool {
	if len(steps) == 0 {
		return false
	}
	last := steps[len(steps)-1]
	switch last.Cmd.Kind {
	case lang.Break, lang.Continue, lang.Return:
		return true
	case lang.If:
		return leaves(last.Body) && leaves(last.Else)
	}
	return last.raises || last.jump != nil
}
