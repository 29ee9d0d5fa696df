package lower

import (
	"maps"
	"slices"

	"lgtm/kernel/lang"
)

// site is a step's place in the tree of blocks.
type site struct {
	step   *Step
	block  *[]*Step
	parent *site // of the step that holds the block
	depth  int
}

// liveRange is a variable of the core language: the versions of a name that meet.
type liveRange struct {
	name      string
	version   *version // its representative
	sets      int
	parameter bool
	start     *site // the first step that mentions it, in the innermost block that covers all mentions
}

// binder gives each live range its Let, Malloc, Call or Alloc.
type binder struct {
	*Builder
	flow    *flow
	ranges  map[*version]*liveRange
	zeroed  map[*Step][]*liveRange // cells that start with a zero, before that step
	visible map[string]*version
	merged  bool
}

func (b *binder) bind(pos lang.Pos) *lang.Cmd {
	f := b.flow
	for b.merged = true; b.merged; {
		b.merged = false
		b.place()
		b.visible = map[string]*version{}
		for _, p := range f.params {
			b.visible[p.name] = p.root()
		}
		b.mergeHidden()
	}
	body := b.block(f.body, pos)
	for _, p := range slices.Backward(f.params) {
		if b.of(p).sets > 1 {
			body = &lang.Cmd{Kind: lang.Alloc, Pos: pos, Name: p.name, Args: []*lang.Expr{Var(p.name, b.types[p.name], pos)}, Body: body}
		}
	}
	return body
}

func (b *binder) of(v *version) *liveRange { return b.ranges[v.root()] }

// place finds where each live range starts.
func (b *binder) place() {
	b.ranges, b.zeroed = map[*version]*liveRange{}, map[*Step][]*liveRange{}
	var order []*liveRange
	mention := func(v *version, at *site) *liveRange {
		r := b.of(v)
		if r == nil {
			r = &liveRange{name: v.name, start: at, parameter: at == nil, version: v.root()}
			b.ranges[v.root()], order = r, append(order, r)
		} else if !r.parameter {
			r.start = cover(r.start, at)
		}
		return r
	}
	for _, p := range b.flow.params {
		mention(p, nil).sets++
	}
	var walk func(block *[]*Step, parent *site, depth int)
	walk = func(block *[]*Step, parent *site, depth int) {
		for _, s := range *block {
			at := &site{s, block, parent, depth}
			for _, u := range s.uses {
				mention(u.version, at)
			}
			if s.sets != nil {
				mention(s.sets, at).sets++
			}
			walk(&s.Body, at, depth+1)
			walk(&s.Else, at, depth+1)
		}
	}
	walk(&b.flow.body, nil, 0)
	for _, r := range order {
		if !r.parameter && !b.opens(r.start.step, r) {
			b.zeroed[r.start.step] = append(b.zeroed[r.start.step], r)
		}
	}
}

// cover is the site around first in the innermost block that also holds the later site.
func cover(first, later *site) *site {
	for first.block != later.block {
		if first.depth >= later.depth {
			first = first.parent
		} else {
			later = later.parent
		}
	}
	return first
}

// opens reports whether s can be the binder of r. The cell of a list always starts as zero.
func (b *binder) opens(s *Step, r *liveRange) bool {
	return !r.parameter && r.start.step == s && s.sets != nil && b.of(s.sets) == r && (r.sets == 1 || !b.types[r.name].IsList())
}

// mergeHidden merges two live ranges of one name where the binder of one would hide the other.
func (b *binder) mergeHidden() {
	var clashes [][2]*version
	var walk func(block []*Step)
	walk = func(block []*Step) {
		hidden := map[string]*version{}
		show := func(v *version) {
			if _, saved := hidden[v.name]; !saved {
				hidden[v.name] = b.visible[v.name]
			}
			b.visible[v.name] = v.root()
		}
		need := func(v *version) {
			if seen := b.visible[v.name]; seen != v.root() {
				clashes = append(clashes, [2]*version{seen, v})
			}
		}
		for _, s := range block {
			for _, r := range b.zeroed[s] {
				show(r.version)
			}
			for _, u := range s.uses {
				need(u.version)
			}
			switch {
			case s.Cmd.Kind == lang.For:
				outer := b.visible[s.Cmd.Name]
				b.visible[s.Cmd.Name] = s.sets.root()
				walk(s.Body)
				b.visible[s.Cmd.Name] = outer
			case s.sets == nil:
				walk(s.Body)
				walk(s.Else)
			case b.opens(s, b.of(s.sets)):
				show(s.sets)
			default:
				need(s.sets)
			}
		}
		maps.Copy(b.visible, hidden)
	}
	walk(b.flow.body)
	for _, clash := range clashes {
		clash[0].unite(clash[1])
	}
	b.merged = len(clashes) > 0
}

func (b *binder) isCell(r *liveRange) bool {
	return r.sets > 1 || !r.parameter && !b.opens(r.start.step, r)
}

// block builds the command for steps; a binder's scope is the rest of its block.
func (b *binder) block(steps []*Step, pos lang.Pos) *lang.Cmd {
	var cmds []*lang.Cmd
	for _, s := range steps {
		for _, r := range b.zeroed[s] {
			cmds = append(cmds, &lang.Cmd{Kind: lang.Alloc, Pos: s.Cmd.Pos, Name: r.name, Args: []*lang.Expr{Zero(b.types[r.name], s.Cmd.Pos)}})
		}
		cmds = append(cmds, b.commands(s)...)
	}
	var rest *lang.Cmd
	for _, cmd := range slices.Backward(cmds) {
		switch {
		case cmd.Kind == lang.Let || cmd.Kind == lang.Alloc || cmd.Kind == lang.Malloc || cmd.Kind == lang.Call:
			cmd.Body = orSkip(rest, cmd.Pos)
		case rest != nil:
			cmd = &lang.Cmd{Kind: lang.Seq, Pos: cmd.Pos, Body: cmd, Next: rest}
		}
		rest = cmd
	}
	return orSkip(rest, pos)
}

func orSkip(cmd *lang.Cmd, pos lang.Pos) *lang.Cmd {
	if cmd == nil {
		return &lang.Cmd{Kind: lang.Skip, Pos: pos}
	}
	return cmd
}

// Zero is the zero of a type. That of a list is the integer.
func Zero(typ lang.Type, pos lang.Pos) *lang.Expr {
	switch typ {
	case lang.Bool:
		return &lang.Expr{Op: lang.BoolLit, Type: typ, Pos: pos}
	case lang.Float:
		return &lang.Expr{Op: lang.FloatLit, Type: typ, Pos: pos}
	}
	return Int(0, pos)
}

// commands finishes one step, but for the bodies of its binders.
func (b *binder) commands(s *Step) []*lang.Cmd {
	var cmds []*lang.Cmd
	cmd := s.Cmd
	for _, u := range s.uses {
		if b.isCell(b.of(u.version)) {
			u.expr.Op = lang.Deref
		}
		// Passing on a deleted list reads nothing of it, yet has to fail.
		if u.version.hazards&deleted != 0 && (cmd.Kind == lang.Call || cmd.Kind == lang.Return) && slices.Contains(cmd.Args, u.expr) {
			pos := u.expr.Pos
			alive := Node(lang.Ge, lang.Bool, pos, Node(lang.Len, lang.Int, pos, u.expr), Int(0, pos))
			cmds = append(cmds, &lang.Cmd{Kind: lang.Assert, Pos: pos, Args: []*lang.Expr{alive}})
		}
	}
	switch cmd.Kind {
	case lang.If:
		cmd.Body, cmd.Next = b.block(s.Body, cmd.Pos), b.block(s.Else, cmd.Pos)
	case lang.For, lang.While:
		cmd.Body = b.block(s.Body, cmd.Pos)
	case lang.Let, lang.Malloc, lang.Call:
		r := b.of(s.sets)
		if !b.isCell(r) {
			break
		}
		if cmd.Kind != lang.Let {
			made, typ := cmd, b.types[r.name]
			made.Name = b.Temporary(typ)
			cmds = append(cmds, made)
			cmd = &lang.Cmd{Pos: made.Pos, Name: r.name, Args: []*lang.Expr{Var(made.Name, typ, made.Pos)}}
		}
		if cmd.Kind = lang.Assign; b.opens(s, r) {
			cmd.Kind = lang.Alloc
		}
	}
	return append(cmds, cmd)
}
