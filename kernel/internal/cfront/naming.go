package cfront

import (
	"fmt"
	"maps"
	"slices"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// Loop is how hints and messages speak of a loop. One that the source lacks has no Function.
type Loop struct {
	Function  *csyntax.Function
	Number    int // among those of Function, from 1
	Variables map[string]lower.Value
}

// LoopCount counts the loops of a function's source.
func LoopCount(function *csyntax.Function) int { return len(loopsOf(function)) }

func loopsOf(function *csyntax.Function) (loops []*csyntax.Stmt) {
	var walk func(s *csyntax.Stmt)
	walk = func(s *csyntax.Stmt) {
		if s.Kind == csyntax.Loop && !runsOnce(s) {
			loops = append(loops, s)
		}
		for _, inner := range s.Body {
			walk(inner)
		}
	}
	walk(function.Body)
	return loops
}

func (f *translator) describeHead(s *csyntax.Stmt) Loop {
	head := Loop{Function: f.frame.function, Number: slices.Index(loopsOf(f.frame.function), s) + 1, Variables: map[string]lower.Value{}}
	for in := f.scope; in != f.frame.scope; in = in.outer {
		for _, v := range in.declared {
			if _, hidden := head.Variables[v.Name]; !hidden {
				head.Variables[v.Name] = f.shown(f.variables[v], 4)
			}
		}
	}
	return head
}

// shown is an object as a hint has it. A pointer is what it points to; if it is not to the start of a list,
// it is a record of that `array` and the position `at`.
func (f *translator) shown(o *object, depth int) lower.Value {
	f.spend(1)
	shown := lower.Static(lower.Record, f.pos)
	switch o.form {
	case scalar:
		return lower.Number(o.core)
	case list:
		if o.core != nil {
			return lower.Value{Form: lower.List, Expr: o.core, Types: lower.Number(lower.Zero(o.core.Type.Elem(), f.pos)).Types}
		}
		shown.Form = lower.Tuple
		for _, item := range o.items {
			shown.Fields = append(shown.Fields, lower.Number(item))
		}
	case pointer:
		switch p := f.peek(o, f.pos); {
		case p.to == nil || depth == 0:
			shown.Form = lower.Nothing
		case p.position().is(0):
			return f.shown(p.to, depth-1)
		default:
			shown.Names, shown.Fields = []string{"array", "at"}, []lower.Value{f.shown(p.to, depth-1), lower.Number(p.position().expr)}
		}
	case group:
		for _, part := range o.parts {
			shown.Fields = append(shown.Fields, f.shown(part, depth))
		}
		for _, field := range o.typ.Fields {
			shown.Names = append(shown.Names, field.Name)
		}
		if o.typ.Kind == csyntax.Array {
			shown.Form = lower.Tuple
		}
	}
	return shown
}

// parameterShapes are the arguments of the request, in terms of the parameters that stand for their parts.
func (f *translator) parameterShapes() (shapes []lang.Shape) {
	c := caller{f.Instance, f.request.Leaves()}
	for i, param := range f.frame.function.Params {
		arg := f.request.Args[i].MapLeaves(fmt.Sprint(i), func(path string, leaf lower.Value) lower.Value {
			if at := c.input(path); at >= 0 {
				leaf.Expr = lower.Var(f.Func.Params[at].Name, f.Func.Params[at].Type, param.Pos)
			}
			if at := slices.IndexFunc(f.Inputs, func(in Input) bool { return in.Start && in.Path == path }); at >= 0 {
				leaf.Form, leaf.Start = lower.Array, lower.Var(f.Func.Params[at].Name, lang.Int, param.Pos)
			}
			return leaf
		})
		shapes = append(shapes, lower.ShapeOf(param.Name, arg))
	}
	return shapes
}

// describe completes the instance once its function has a body.
func (f *translator) describe() {
	word(f.Func, f.frame.function)
	f.Func.Naming = &lang.Naming{C: true, Params: f.parameterShapes()}
	for _, loop := range lower.LoopsOf(f.Func) {
		head, bound := f.heads[loop], lower.BindersAround(f.Func.Body, loop)
		for _, param := range f.Func.Params {
			bound = append(bound, param.Name)
		}
		named := lang.Head{Made: head.Function == nil, Number: head.Number}
		if !named.Made {
			named.Program = f.library.name + "." + head.Function.Name
		}
		for _, name := range slices.Sorted(maps.Keys(head.Variables)) {
			v := head.Variables[name].MapLeaves("", func(_ string, leaf lower.Value) lower.Value {
				if lower.Mentions(leaf.Expr, func(name string) bool { return !slices.Contains(bound, name) }) {
					return lower.Static(lower.Nothing, loop.Pos)
				}
				return leaf
			})
			if head.Variables[name] = v; len(v.Parts()) == 0 {
				delete(head.Variables, name)
			} else {
				named.Variables = append(named.Variables, lower.ShapeOf(name, v))
			}
		}
		f.Loops, f.Func.Naming.Heads = append(f.Loops, head), append(f.Func.Naming.Heads, named)
	}
	f.Func.Body.Walk(func(c *lang.Cmd) {
		for _, e := range slices.Concat(c.Args, []*lang.Expr{c.Range.Lo, c.Range.Hi}) {
			f.Size += 1 + size(e)
		}
	})
	for _, callee := range f.Callees {
		f.Size += callee.Size
	}
}
