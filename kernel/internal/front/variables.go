package front

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// A variable has no one type. A read has those of the assignments that reach it, and assignments that meet at some
// read share a layout. Since a loop brings later assignments to earlier reads, a function is checked in passes,
// until one learns nothing new. Only that last pass counts.

// assignment is a place that gives a variable or the result a value. It is kept from pass to pass.
type assignment struct {
	layout lower.Value // of its latest value
	types  lower.Types // of a number, as it is stored
	bounds lower.Interval

	parent *assignment // towards the one that stands for all that it meets
	shared lower.Value // their layout
	clash  string      // describes two of their values that no layout holds
}

func (a *assignment) root() *assignment {
	for a.parent != nil {
		if a.parent.parent != nil {
			a.parent = a.parent.parent
		}
		a = a.parent
	}
	return a
}

func (a *assignment) share(layout lower.Value) {
	joined, ok := lower.Join(a.shared, layout)
	if ok {
		a.shared = joined
	} else if a.clash == "" {
		a.clash = a.shared.String() + " or " + layout.String()
	}
}

func (p *program) unite(a, b *assignment) {
	if a, b = a.root(), b.root(); a != b {
		b.parent, p.learnt = a, true
		a.share(b.shared)
	}
}

// paths says which assignments reach a point. A nil among them is a path that leaves the name unset.
type paths struct {
	names   map[string][]*assignment
	ended   bool // no path leads here
	skipped bool // and that is so only for these arguments, so the code need not make sense
}

func (a paths) clone() paths {
	a.names = maps.Clone(a.names)
	return a
}

func (a paths) reaching(name string) []*assignment {
	if a.names[name] == nil {
		return []*assignment{nil}
	}
	return a.names[name]
}

// merged joins two ways to a point.
func (a paths) merged(b paths) paths {
	switch {
	case a.ended && (!b.ended || a.names == nil):
		return b.clone()
	case b.ended && !a.ended:
		return a.clone()
	}
	both := paths{names: map[string][]*assignment{}, ended: a.ended, skipped: a.skipped || b.skipped}
	for _, names := range []map[string][]*assignment{a.names, b.names} {
		for name := range names {
			if both.names[name] == nil {
				both.names[name] = union(a.reaching(name), b.reaching(name))
			}
		}
	}
	return both
}

func union(a, b []*assignment) []*assignment {
	if slices.Equal(a, b) {
		return a
	}
	known := make(map[*assignment]bool, len(a))
	for _, one := range a {
		known[one] = true
	}
	return slices.Concat(a, slices.DeleteFunc(slices.Clone(b), func(one *assignment) bool { return known[one] }))
}

func (a paths) size() (n int) {
	for _, reaching := range a.names {
		n += len(reaching)
	}
	return n
}

// record notes the layout of the value that is assigned at a place.
func (c *checker) record(at syntax.Pos, layout lower.Value) *assignment {
	p := c.program
	a := p.assignments[at]
	if a == nil {
		a = &assignment{layout: layout, shared: layout}
		p.assignments[at], p.ordered, p.learnt = a, append(p.ordered, a), true
	} else if !lower.SameLayout(a.layout, layout) {
		a.layout, p.learnt = layout, true
		a.root().share(layout)
	}
	return a
}

// conform gives a value the layout that an assignment shares. It is Broken if there is none.
func (c *checker) conform(v lower.Value, a *assignment, what string) (_, layout lower.Value) {
	layout = a.root().shared
	if joined, ok := lower.Join(layout, a.layout); !ok || v.Form == lower.Broken || joined.Key() != layout.Key() {
		layout = a.layout // the read that they both reach has the error
	}
	return lower.Conform(v, layout, func(n lower.Value, to lang.Type) lower.Value { return c.widen(n, to, what) }), layout
}

// setVariable emits name = v.
func (c *checker) setVariable(local *local, at syntax.Pos, v lower.Value) {
	p, pos := c.program, c.module.at(at)
	if p.startsAsFloat[local] && v.Expr.Type == lang.Int {
		v = c.widen(v, lang.Float, "the value of `"+local.name+"`")
	}
	if !local.typed && c.plain && v.Expr.Type == lang.Float {
		p.startsAsFloat[local] = true
	}
	if p.assignments[at] == nil {
		p.places[local.name]++
	}
	fixed := c.constantPart
	if v.Form == lower.Scalar {
		fixed = nil
	}
	a := c.record(at, lower.Layout(v, fixed))
	local.typed, local.latest, p.paths.names[local.name] = true, a, []*assignment{a}
	if v.Form == lower.Broken {
		// The variable counts as set, so that its reads cause no more errors.
		for _, part := range c.code.Named(a.root().shared, local.name, pos).Parts() {
			if sourceName(part.Name) == local.name {
				c.code.Set(part.Name, v.Expr, pos)
			}
		}
		p.poisoned = true
		return
	}
	v, layout := c.conform(v, a, "the value of `"+local.name+"`")
	if v.Form == lower.Scalar {
		p.learn(a, v.Types, c.code.Bounds(v))
		if p.isConstant(local.name) {
			p.definitions[local.name] = c.inParameters(v.Expr)
		}
	}
	c.code.Assign(local.name, layout, v, pos)
	if v.Form == lower.List && p.growing[local.name] {
		length := c.code.Named(layout, local.name, pos).Side(0)
		if p.empty[v.Expr] {
			length = lower.Int(0, pos)
		}
		c.code.Set(c.count(local, pos).Name, length, pos)
	}
}

const countSuffix = ".count"

func (c *checker) count(list *local, pos lang.Pos) *lang.Expr {
	return c.code.Variable(list.name+countSuffix, lang.Int, pos)
}

// learn notes what is known of a number that is assigned. Bounds that grow jump ahead, so that the passes end.
func (p *program) learn(a *assignment, types lower.Types, bounds lower.Interval) {
	switch {
	case a.types == 0:
		a.bounds = bounds
	case !bounds.Within(a.bounds):
		needed := a.bounds.Hull(bounds)
		a.bounds, p.learnt = lower.Interval{}, true
		for _, limits := range []lower.Interval{{Lo: new(big.Int)}, lower.Int64.Limits(), lower.Int32.Limits()} {
			if needed.Within(limits) && p.pass < maxPasses/4 {
				a.bounds = a.bounds.Meet(limits)
			}
		}
	}
	p.learnt = p.learnt || a.types != types
	a.types = types
}

// variable reads a variable of a program.
func (c *checker) variable(local *local, pos lang.Pos) lower.Value {
	p := c.program
	all := p.paths.reaching(local.name)
	reaching := slices.DeleteFunc(slices.Clone(all), func(a *assignment) bool { return a == nil })
	mayBeUnset := len(reaching) < len(all) && !p.paths.ended
	if len(reaching) == 0 {
		if !local.typed {
			return c.refuse(pos, "`%s` is read before it is set", local.name)
		}
		reaching = append(reaching, local.latest)
	}
	types, bounds := lower.Types(0), reaching[0].bounds
	for _, a := range reaching {
		if a == nil {
			return lower.Refused(pos)
		}
		p.unite(reaching[0], a)
		types, bounds = types|a.types, bounds.Hull(a.bounds)
	}
	root := reaching[0].root()
	switch {
	case root.clash != "":
		return c.refuse(pos, "`%s` may be %s here, depending on the path; give them different names", local.name, root.clash)
	case mayBeUnset && root.shared.Form != lower.Scalar && (!isBroken(root.shared) || !c.failed):
		return c.refuse(pos, "`%s` may be unset here: some path reaches this line without assigning it", local.name)
	case isBroken(root.shared) || len(reaching) == 1 && isBroken(reaching[0].layout):
		p.poisoned = true
		return lower.Refused(pos)
	}
	v := c.code.Named(root.shared, local.name, pos)
	switch {
	case v.Form == lower.Scalar:
		v.Types, v.Range = types, bounds
	case v.Form == lower.List && p.growing[local.name]:
		v.Count = c.count(local, pos)
	}
	return v
}

// sourceName is the variable that a variable of the core is a part of.
func sourceName(part string) string {
	if end := strings.IndexAny(part, ".'"); end >= 0 {
		return part[:end]
	}
	return part
}

// survey finds the lists that are appended to, and the variables that change other than by assignment.
func (p *program) survey(def *syntax.Stmt) {
	for _, b := range syntax.Bindings(def.Body) {
		p.fleeting[b.Name] = p.fleeting[b.Name] || b.Stmt.Kind == syntax.For || b.Stmt.Kind == syntax.Del
	}
	syntax.Walk(def.Body, func(s *syntax.Stmt) bool {
		if list := appendedTo(s); list != "" {
			p.growing[list] = true
		}
		return true
	})
}

func appendedTo(s *syntax.Stmt) string {
	if s.Kind == syntax.ExprStmt && s.Value.Kind == syntax.Call {
		if f := s.Value.Args[0]; f.Kind == syntax.Attribute && growsList[f.Text] && f.Args[0].Kind == syntax.Name {
			return f.Args[0].Text
		}
	}
	return ""
}

// isConstant holds of a part of a variable that is assigned in one place. Whatever is computed from it stays
// true of it for as long as that is sure to be set, since any path from the assignment to a read computes it again.
func (p *program) isConstant(part string) bool {
	name := sourceName(part)
	return p.places[name] == 1 && !p.growing[name] && !p.fleeting[name]
}

func isShort(e *lang.Expr, limit int) bool {
	lower.Walk(e, func(*lang.Expr) { limit-- })
	return limit >= 0
}

// constantPart is a part of a value, if it can stand for itself wherever the value is read.
func (c *checker) constantPart(e *lang.Expr) *lang.Expr {
	if !isShort(e, 4) || !lower.IsStable(e) || lower.Mentions(e, func(name string) bool { return !c.program.isConstant(name) }) {
		return nil
	}
	return e
}

// inParameters is e in terms of the arguments alone, or nil.
func (c *checker) inParameters(e *lang.Expr) *lang.Expr {
	p := c.program
	if !isShort(e, 16) || !lower.IsStable(e) {
		return nil
	}
	known := true
	e = lower.Substitute(e, func(v *lang.Expr) *lang.Expr {
		isParam := slices.ContainsFunc(c.function.Params, func(param lang.Param) bool { return param.Name == v.Name })
		if definition := p.definitions[v.Name]; definition != nil && !isParam {
			return definition
		}
		known = known && isParam && p.isConstant(v.Name)
		return v
	})
	if !known {
		return nil
	}
	return e
}

// withStored adds to the types of each list's items those that are stored in it anywhere.
func (c *checker) withStored(v lower.Value) lower.Value {
	return v.MapLeaves("", func(_ string, leaf lower.Value) lower.Value {
		for _, owner := range leaf.Owners {
			if leaf.Form == lower.List {
				leaf.Types |= c.stored[owner]
			}
		}
		return leaf
	})
}

// write notes that numbers of these types are stored in a list or an array.
func (c *checker) write(list lower.Value, types lower.Types) {
	if c.program != nil {
		c.program.fusion.writes++
	}
	for _, owner := range list.Owners {
		c.written[owner] = true
		if list.Form == lower.List && c.stored[owner]|types != c.stored[owner] {
			if c.stored[owner] |= types; c.program != nil {
				c.program.learnt = true
			}
		}
	}
}

// isBorrowed reports whether the list of v may be that of a parameter.
func isBorrowed(v lower.Value) bool {
	return slices.ContainsFunc(v.Owners, func(owner string) bool { return !lower.IsAllocation(owner) })
}
