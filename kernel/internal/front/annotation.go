package front

import (
	"strings"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

const typeNames = "int, bool, float, list[int], list[float], NDArray[np.int32] or Matrix[np.float64]"

var (
	scalarTypes = map[string]lang.Type{"int": lang.Int, "bool": lang.Bool, "float": lang.Float}
	arrayAxes   = map[string]int{"numpy.typing.NDArray": 1, "lgtm.arrays.Matrix": 2}
)

func lastName(dotted string) string { return dotted[strings.LastIndex(dotted, ".")+1:] }

// arrayOf is the layout of a whole array.
func arrayOf(items lower.Types, axes int, pos lang.Pos) lower.Value {
	v := lower.Value{Form: lower.Array, Types: items, Expr: lower.Var("", lower.ListOf(items.Core()), pos)}
	if axes == 2 {
		v.Shape = []*lang.Expr{lower.Var("", lang.Int, pos), lower.Var("", lang.Int, pos)}
	}
	return v
}

// annotated is a value of the type that an annotation spells out.
func (c *checker) annotated(e *syntax.Expr) lower.Value {
	pos := c.module.at(e.Pos)
	if e.Kind == syntax.Constant && e.Text == "None" {
		return lower.Static(lower.Nothing, pos)
	}
	head := e
	if e.Kind == syntax.Subscript {
		head = e.Args[0]
	}
	if rootName(head) != nil {
		found := c.resolveEarly(head)
		isList := found.is("list") || found.kind == foreign && found.name == "typing.List"
		switch axes := arrayAxes[found.name]; {
		case found.kind == unresolved:
			return lower.Refused(pos)
		case head == e && found.kind == builtIn && scalarTypes[found.name] != lang.None:
			return plain(lower.Var("", scalarTypes[found.name], pos))
		case head != e && isList:
			return plain(lower.Var("", c.listOf(c.annotated(e.Args[1]).Expr.Type, e.Pos), pos))
		case head != e && axes > 0 && rootName(e.Args[1]) != nil:
			if items := machineType(c.resolveEarly(e.Args[1]).name); items != 0 {
				c.admit(items, pos)
				return arrayOf(items, axes, pos)
			}
		}
	}
	return c.refuse(pos, "this type is not supported; use %s", typeNames)
}

// promised is the type that an annotation in a program holds a value to. A vague one, or none, leaves it inferred.
func (c *checker) promised(e *syntax.Expr) lang.Type {
	if e == nil {
		return inferred
	}
	quiet := c.at(entity{module: c.module, stmt: c.stmt})
	if v := quiet.annotated(e); !quiet.failed && !isArray(v) {
		return v.Expr.Type
	}
	e.Walk(func(e *syntax.Expr) bool {
		if e.Kind == syntax.Name && c.module.bindings[e.Text] == nil && c.local(e.Text) == nil && !c.module.postponesAnnotations() {
			c.resolve(e) // CPython would stop at a name that is not defined
		}
		return true
	})
	return inferred
}

func (m *module) postponesAnnotations() bool {
	bound := m.bindings["annotations"]
	return len(bound) > 0 && bound[0].Stmt.Kind == syntax.FromImport && bound[0].Stmt.Text == "__future__"
}

func (c *checker) listOf(item lang.Type, pos syntax.Pos) lang.Type {
	switch item {
	case lang.Int, lang.Float:
		return lower.ListOf(item)
	case lang.IntList, lang.FloatList:
		c.errorf(pos, "a nested list is not supported; use a matrix, as in `np.zeros((m, n))`")
	case lang.Bool, lang.None:
		c.errorf(pos, "a list of %s is not supported; use integers, or an array of `np.bool_`", item)
	}
	return invalid
}

// parameters checks those of a def, and gives a value of the shape of each.
func (c *checker) parameters(s *syntax.Stmt, isSpec bool) []lower.Value {
	var args []lower.Value
	seen := map[string]bool{}
	for i, p := range s.Params {
		v := lower.Refused(c.module.at(p.Pos))
		switch {
		case isVariadic(p) || p.Special != "" && isSpec:
			c.unsupported(p.Pos, p.Special)
		case seen[p.Name]:
			c.errorf(p.Pos, "there is already a parameter `%s`", p.Name)
		case c.request.called:
			v = c.request.args[i]
		case p.Annotation == nil:
			c.errorf(p.Pos, "the parameter `%s` needs a type here, where no call gives it one: %s", p.Name, typeNames)
		default:
			if v = c.annotated(p.Annotation); v.Form == lower.Nothing {
				v = c.refuse(v.Expr.Pos, "only a result can have the type None")
			}
		}
		if p.Default != nil && isSpec {
			c.unsupported(p.Default.Pos, "a default value in a spec")
		}
		c.plain = c.promised(p.Annotation) != inferred && c.plain
		seen[p.Name], args = true, append(args, v)
	}
	return args
}
