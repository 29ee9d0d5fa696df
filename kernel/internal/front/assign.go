package front

import (
	"slices"

	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

func isSequence(e *syntax.Expr) bool { return e.Kind == syntax.Tuple || e.Kind == syntax.List }

func (c *checker) assignment(s *syntax.Stmt) {
	target := s.Targets[0]
	switch {
	case len(s.Targets) == 1 && !isSequence(target):
		c.assign(target, c.expr(s.Value))
	case !slices.ContainsFunc(s.Targets, isSequence):
		value := c.keep(c.scalar(s.Value, "a value with several targets"))
		for _, target := range s.Targets {
			shared := *value
			c.assign(target, &shared)
		}
	case len(s.Targets) > 1 || s.Value.Kind != syntax.Tuple:
		c.errorf(s.Pos, "unpacking is not supported, except as in `a, b = x, y`")
		c.skip(s)
	case len(target.Args) != len(s.Value.Args):
		c.errorf(s.Pos, "this assigns %s to %s", plural(len(s.Value.Args), "value"), plural(len(target.Args), "target"))
		c.skip(s)
	default:
		c.simultaneous(target.Args, s.Value.Args)
	}
}

// simultaneous checks a, b = x, y. It needs temporaries unless the targets are
// names that no later value reads.
func (c *checker) simultaneous(targets, values []*syntax.Expr) {
	independent, set := true, map[string]bool{}
	for i, target := range targets {
		values[i].Walk(func(e *syntax.Expr) bool {
			independent = independent && (e.Kind != syntax.Name || !set[e.Text])
			return independent
		})
		independent = independent && target.Kind == syntax.Name
		set[target.Text] = true
	}
	kept := make([]*lang.Expr, len(values))
	for i, value := range values {
		switch kept[i] = c.expr(value); {
		case independent:
			c.assign(targets[i], kept[i])
		case !kept[i].Type.IsList():
			kept[i] = c.keep(kept[i])
		}
	}
	if !independent {
		for i, target := range targets {
			c.assign(target, kept[i])
		}
	}
}

func (c *checker) annotatedAssignment(s *syntax.Stmt) {
	target, typ := s.Targets[0], c.annotation(s.Annotation)
	switch {
	case target.Kind != syntax.Name:
		c.errorf(target.Pos, "only a name can be annotated")
		c.skip(s)
		return
	case typ == lang.None:
		c.errorf(s.Annotation.Pos, "only a result can have the type None")
		typ = invalid
	}
	if s.Value == nil {
		c.settable(target, typ)
		return
	}
	value := c.want(c.expr(s.Value), typ, "the value of `"+target.Text+"`")
	if value.Type == invalid || typ == invalid {
		c.settable(target, typ)
		value = poison(value.Pos)
	}
	c.assign(target, value)
}

// settable checks that a name may be given a value of that type here.
func (c *checker) settable(target *syntax.Expr, typ lang.Type) *local {
	v := c.local(target.Text)
	switch {
	case v.counting:
		c.errorf(target.Pos, "`%s` counts a `for` loop, so it cannot be assigned inside that loop", target.Text)
	case v.parameter && v.typ.IsList():
		c.errorf(target.Pos, "the list parameter `%s` cannot be rebound", target.Text)
	case !v.typed:
		v.typ, v.typed = typ, true
	case v.typ == lang.Int && typ == lang.Float:
		c.errorf(target.Pos, "`%s` is int, so it cannot become float: a variable keeps one type; start it as a float, such as `0.0`", target.Text)
	case v.typ != typ && v.typ != invalid && typ != invalid:
		c.errorf(target.Pos, "`%s` is %s, so it cannot become %s: a variable keeps one type", target.Text, v.typ, typ)
	}
	return v
}

// assign emits target = value, where CPython has evaluated the value first.
func (c *checker) assign(target *syntax.Expr, value *lang.Expr) {
	switch target.Kind {
	case syntax.Name:
		if value.Type.IsList() && c.program.hoisted[value] == nil {
			c.report(value.Pos, "`%s` would be a second name for a list; a local is bound only to a new list", target.Text)
		}
		if c.local(target.Text).typ == lang.Float {
			value = c.asFloat(value, "the value of `"+target.Text+"`")
		}
		c.set(c.settable(target, value.Type).name, value, c.module.at(target.Pos))
	case syntax.Subscript:
		var item *lang.Expr
		steps := c.aside(func() { item = c.expr(target) })
		c.store(item, c.before(steps, value))
	default:
		c.unsupported(target.Pos, "assignment to "+describe(target))
		c.skip(&syntax.Stmt{Kind: syntax.OtherStmt, Pos: target.Pos, Targets: []*syntax.Expr{target}})
	}
}

// store emits item = value for an Index.
func (c *checker) store(item, value *lang.Expr) {
	if item.Type == invalid {
		return
	}
	list := item.Args[0]
	if v := c.owner(list); v != nil {
		v.written = true
	}
	value = c.want(value, item.Type, "an item of a "+list.Type.String())
	c.emit(&lang.Cmd{Kind: lang.Store, Pos: item.Pos, Args: []*lang.Expr{list, item.Args[1], value}})
}

func (c *checker) augmentedAssignment(s *syntax.Stmt) {
	target := s.Targets[0]
	if target.Kind != syntax.Name && target.Kind != syntax.Subscript {
		c.unsupported(target.Pos, "`"+s.Text+"=` on "+describe(target))
		return
	}
	place := c.expr(target)
	var operand *lang.Expr
	steps := c.aside(func() { operand = c.expr(s.Value) })
	if len(steps) > 0 && place.Op == lang.Index {
		place.Args[1] = c.stable(place.Args[1])
	}
	value := c.binary(s.Text, c.before(steps, place), operand, place.Pos)
	switch {
	case target.Kind == syntax.Subscript:
		c.store(place, value)
	case !place.Type.IsList():
		c.assign(target, value)
	}
}
