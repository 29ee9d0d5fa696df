package lower

import (
	"reflect"

	"lgtm/kernel/lang"
)

// ShapeOf describes a value to those who show it.
func ShapeOf(name string, v Value) lang.Shape {
	shape := lang.Shape{Name: name}
	switch v.Form {
	case Scalar, List:
		shape.Kind, shape.Value = lang.PlainShape, v.Expr
	case Array:
		shape.Kind, shape.Value, shape.Start, shape.Sides, shape.Item = lang.ArrayShape, v.Expr, v.Start, v.Shape, v.Types.String()
	case Tuple:
		shape.Kind = lang.TupleShape
		for _, field := range v.Fields {
			shape.Fields = append(shape.Fields, ShapeOf("", field))
		}
	case Record:
		shape.Kind = lang.RecordShape
		for i, field := range v.Fields {
			shape.Fields = append(shape.Fields, ShapeOf(v.Names[i], field))
		}
	}
	return shape
}

// LoopsOf lists the loops of f, in the order of Walk.
func LoopsOf(f *lang.Func) (loops []*lang.Cmd) {
	f.Body.Walk(func(cmd *lang.Cmd) {
		if cmd.Kind == lang.For || cmd.Kind == lang.While {
			loops = append(loops, cmd)
		}
	})
	return loops
}

// BindersAround names what is bound on the way from cmd to loop, or is nil if loop is not in cmd.
func BindersAround(cmd, loop *lang.Cmd) []string {
	switch cmd {
	case nil:
		return nil
	case loop:
		return []string{cmd.Name}
	}
	if names := BindersAround(cmd.Body, loop); names != nil {
		return append(names, cmd.Name)
	}
	return BindersAround(cmd.Next, loop)
}

// SameCode compares two functions, whatever their variables stand for in the source.
func SameCode(f, g *lang.Func) bool {
	if f == nil || g == nil {
		return f == g
	}
	renamed := *f
	renamed.Naming = g.Naming
	return reflect.DeepEqual(&renamed, g)
}
