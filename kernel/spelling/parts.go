package spelling

import (
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// Part is a variable of the core, as a formula can name it.
type Part struct {
	Core  string
	Owner string // the variable of the source that it is a part of
	Text  string // such as t.shape[1]
	Layout

	shape *lang.Shape // of a list
}

// partsOf takes shapes apart. The start of a view is no part, since nothing names it.
func partsOf(shapes []lang.Shape) (parts []Part) {
	var add func(owner, text string, shape lang.Shape)
	number := func(owner, text string, e *lang.Expr) {
		var l Layout
		if e.Op == lang.Ne && e.Args[0].Op == lang.Index {
			e, l.Bool = e.Args[0], true
		}
		if e.Op == lang.Index && e.Args[1].Op == lang.IntLit && isOwn(e.Args[0].Name, owner) {
			e, l.Single = e.Args[0], true
		}
		if e.Op == lang.Var {
			parts = append(parts, Part{Core: e.Name, Owner: owner, Text: text, Layout: l})
		}
	}
	add = func(owner, text string, shape lang.Shape) {
		switch shape.Kind {
		case lang.PlainShape:
			number(owner, text, shape.Value)
		case lang.ArrayShape:
			parts = append(parts, Part{Core: shape.Value.Name, Owner: owner, Text: text, shape: &shape})
			for axis, side := range shape.Sides {
				if len(shape.Sides) == 1 {
					number(owner, "len("+text+")", side)
				} else {
					number(owner, fmt.Sprintf("%s.shape[%d]", text, axis), side)
				}
			}
		case lang.TupleShape:
			for i, field := range shape.Fields {
				add(owner, fmt.Sprintf("%s[%d]", text, i), field)
			}
		case lang.RecordShape:
			for _, field := range shape.Fields {
				add(owner, text+"."+field.Name, field)
			}
		}
	}
	for _, shape := range shapes {
		add(shape.Name, shape.Name, shape)
	}
	// A value may borrow a part from another variable, which names it better.
	borrowed := func(p Part) bool { return !isOwn(p.Core, p.Owner) }
	// So does a pointer to the start of a list, beside one that has moved.
	moved := func(p Part) bool { return strings.HasSuffix(p.Text, ".array") }
	rank := func(p Part) int { return slices.Index([]bool{!borrowed(p), !moved(p), true}, true) }
	slices.SortStableFunc(parts, func(a, b Part) int { return rank(a) - rank(b) })
	return parts
}

func isOwn(core, owner string) bool {
	return core == owner || strings.HasPrefix(core, owner+".") || strings.HasPrefix(core, owner+"'")
}

// withoutCells binds each variable of a scope to what it holds, as a hint has it.
func withoutCells(scope rules.Scope) rules.Scope {
	outer := scope.Env
	outer.Each(func(name string, _ rules.Value) {
		if value, _ := outer.Lookup(name); value.IsRef && scope.Heap.At(value.Slot).IsCell() {
			scope.Env = scope.Env.Bind(name, scope.Heap.At(value.Slot).Cell)
		}
	})
	return scope
}

// integer is the value of a start or a side, or nil if the scope lacks something that it reads.
func integer(scope rules.Scope, e *lang.Expr) *logic.Term {
	var unbound func(e *lang.Expr) bool
	unbound = func(e *lang.Expr) bool {
		if e.Op != lang.Var {
			return e.Op == lang.Deref || slices.ContainsFunc(e.Args, unbound)
		}
		value, _ := scope.Env.Lookup(e.Name)
		if e.Type.IsList() {
			return !value.IsRef || !scope.Heap.At(value.Slot).IsArray()
		}
		return value.Term == nil
	}
	if unbound(e) {
		return nil
	}
	value, _ := scope.Evaluate(e)
	return value.Term
}

// placed keeps the parts that a scope has, and gives them their layouts there.
func placed(parts []Part, scope rules.Scope) (kept []Part) {
	scope = withoutCells(scope)
	for _, p := range parts {
		_, bound := scope.Env.Lookup(p.Core)
		if shape := p.shape; shape != nil {
			if p.Bool = shape.Item == "bool"; shape.Start != nil {
				p.Start = integer(scope, shape.Start)
				bound = bound && p.Start != nil
			}
			if len(shape.Sides) == 2 {
				p.Rows, p.Cols = integer(scope, shape.Sides[0]), integer(scope, shape.Sides[1])
				bound = bound && p.Rows != nil && p.Cols != nil
			}
		}
		if bound {
			kept = append(kept, p)
		}
	}
	return kept
}

// PartAt gives the best way for a hint at a loop to name each variable of the core. The scope is that of its head.
func PartAt(loop lang.Loop, scope rules.Scope) func(core string) (Part, bool) {
	parts := placed(partsOf(loop.Variables), scope)
	return func(core string) (Part, bool) {
		if loop.Func == nil || loop.Func.Naming == nil {
			return Part{Core: core, Owner: core, Text: core}, !strings.Contains(core, "'")
		}
		if i := slices.IndexFunc(parts, func(p Part) bool { return p.Core == core }); i >= 0 {
			return parts[i], true
		}
		list, counts := strings.CutSuffix(core, ".count")
		if i := slices.IndexFunc(parts, func(p Part) bool { return p.Core == list }); counts && i >= 0 {
			return Part{Core: core, Owner: parts[i].Owner, Text: "len(" + parts[i].Text + ")"}, true
		}
		return Part{}, false
	}
}

// Arguments writes those of a call as the source has them, from a text for each parameter of the core.
func Arguments(shapes []lang.Shape, params []lang.Param, texts []string) []string {
	given := func(e *lang.Expr) string {
		if i := slices.IndexFunc(params, func(p lang.Param) bool { return p.Name == e.Name }); i >= 0 && i < len(texts) {
			return texts[i]
		}
		return "…"
	}
	args := make([]string, len(shapes))
	for i, shape := range shapes {
		fields := Arguments(shape.Fields, params, texts)
		switch {
		case shape.Kind == lang.NoneShape:
			args[i] = "None"
		case shape.Kind == lang.TupleShape:
			args[i] = "(" + strings.Join(fields, ", ") + ")"
		case shape.Kind == lang.RecordShape:
			for n, field := range shape.Fields {
				fields[n] = field.Name + "=" + fields[n]
			}
			args[i] = "record(" + strings.Join(fields, ", ") + ")"
		case shape.Start != nil:
			args[i] = "a view of " + given(shape.Value)
		default:
			args[i] = given(shape.Value)
		}
	}
	return args
}
