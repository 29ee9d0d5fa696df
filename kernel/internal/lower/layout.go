package lower

import (
	"slices"

	"lgtm/kernel/lang"
)

// A layout is a Value that says how a variable or a result holds the values that it may be given.
// Each part is either a hole, which needs a variable, or an expression that all those values have there.

func hole(typ lang.Type) *lang.Expr { return Var("", typ, lang.Pos{}) }

// IsHole reports whether a part of a layout needs a variable.
func IsHole(part *lang.Expr) bool { return part.Op == lang.Var && part.Name == "" }

// Layout holds v. The parts for which fixed gives an expression need no variable; fixed may be nil.
func Layout(v Value, fixed func(part *lang.Expr) *lang.Expr) Value {
	v = v.MapLeaves("", func(_ string, leaf Value) Value {
		leaf.Range, leaf.Count, leaf.Decided = Interval{}, nil, false
		return leaf
	})
	return v.MapParts("", func(_ string, part *lang.Expr) *lang.Expr {
		if fixed != nil {
			if e := fixed(part); e != nil {
				return e
			}
		}
		return hole(part.Type)
	})
}

// SameLayout reports whether two layouts say the same.
func SameLayout(a, b Value) bool {
	sameOwners := func(a, b Value) bool { return slices.Equal(a.Owners, b.Owners) }
	return a.Key() == b.Key() && slices.EqualFunc(a.Parts(), b.Parts(), Same) && slices.EqualFunc(a.Leaves(), b.Leaves(), sameOwners)
}

// Join is a layout for the values of both, if there is one.
func Join(a, b Value) (_ Value, ok bool) {
	switch {
	case a.Form == Broken:
		return b, true
	case b.Form == Broken:
		return a, true
	case a.Form != b.Form || len(a.Fields) != len(b.Fields) || !slices.Equal(a.Names, b.Names):
		return a, false
	case a.Form == Type:
		return a, a.Types == b.Types
	case a.Form == Scalar:
		if a.Types |= b.Types; !Same(a.Expr, b.Expr) {
			a.Expr = hole(Wider(a.Expr.Type, b.Expr.Type))
		}
		return a, true
	case a.HasItems():
		return joinItems(a, b)
	}
	a.Fields = slices.Clone(a.Fields)
	for i := range a.Fields {
		if a.Fields[i], ok = Join(a.Fields[i], b.Fields[i]); !ok {
			return a, false
		}
	}
	return a, true
}

// Wider is the type that holds the numbers of two types.
func Wider(a, b lang.Type) lang.Type {
	switch {
	case a == b:
		return a
	case a == lang.Float || b == lang.Float:
		return lang.Float
	}
	return lang.Int
}

func joinItems(a, b Value) (Value, bool) {
	if a.Expr.Type != b.Expr.Type || a.Axes() != b.Axes() || a.Form == Array && a.Types.Core() != b.Types.Core() {
		return a, false
	}
	if a.Start != nil || b.Start != nil {
		a, b = a.asView(), b.asView()
	}
	others := b.Parts()
	a = a.MapParts("", func(_ string, part *lang.Expr) *lang.Expr {
		other := others[0]
		if others = others[1:]; Same(part, other) && !Mentions(part, func(name string) bool { return name == "" }) {
			return part
		}
		return hole(part.Type)
	})
	a.Types, a.FloatsIfEmpty = a.Types|b.Types, a.FloatsIfEmpty || b.FloatsIfEmpty
	a.Owners = slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.Owners, b.Owners))))
	return a, true
}

// Conform gives v the parts of a layout that holds it. Widen converts a number to a wider type of the core.
func Conform(v, layout Value, widen func(number Value, to lang.Type) Value) Value {
	wanted := layout.Leaves()
	return v.MapLeaves("", func(_ string, leaf Value) Value {
		want := wanted[0]
		switch wanted = wanted[1:]; {
		case leaf.Form == Scalar && leaf.Expr.Type != want.Expr.Type:
			return widen(leaf, want.Expr.Type)
		case want.Start != nil:
			return leaf.asView()
		}
		return leaf
	})
}

// Named is the value of the variable that has this layout and name.
func (b *Builder) Named(layout Value, name string, pos lang.Pos) Value {
	v := layout.MapParts(name, func(path string, part *lang.Expr) *lang.Expr {
		if IsHole(part) {
			return b.Variable(path, part.Type, pos)
		}
		placed := *part
		placed.Pos = pos
		return &placed
	})
	if v.Form != Scalar && !v.HasItems() {
		v.Expr = &lang.Expr{Op: lang.BoolLit, Type: v.Expr.Type, Pos: pos}
	}
	return v
}

// Assign gives a variable a value that conforms to its layout.
func (b *Builder) Assign(name string, layout, v Value, pos lang.Pos) {
	targets, parts := b.Named(layout, name, pos).Parts(), v.Parts()
	var holes []int
	for i, part := range layout.Parts() {
		if IsHole(part) {
			holes = append(holes, i)
		}
	}
	for n, i := range holes {
		overwritten := func(name string) bool {
			return slices.ContainsFunc(holes[:n], func(earlier int) bool { return targets[earlier].Name == name })
		}
		if Mentions(parts[i], overwritten) {
			parts[i] = b.Keep(parts[i])
		}
	}
	for _, i := range holes {
		if v.Form == Scalar || !Same(targets[i], parts[i]) {
			b.Set(targets[i].Name, parts[i], pos)
		}
	}
}
