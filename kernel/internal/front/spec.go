package front

import (
	"math/big"
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

const specShape = "a spec holds only `requires`, components, `ensures` and hints"

// specState is the state of checking a spec.
type specState struct {
	exact       bool   // it asks for exact floats
	proof       string // the file that it is proved in
	inComponent bool
	stage       int // the first in which all that the component has used so far is there

	outermost   *scope
	parts       map[string]*local   // its variables in the core
	captured    map[string]bool     // those that the values of other names read, which no generator may hide
	safe        map[*lang.Expr]bool // parts that are evaluated elsewhere
	unevaluated []*lang.Expr        // fields that may fail, of records that no single run has been given
	shown       []lang.Shape        // its results and copies
}

func (c *checker) checkSpec(s *syntax.Stmt, args []lower.Value, result lang.Type) {
	c.spec = &lang.Spec{Name: s.Text, Pos: c.module.at(s.Pos), Proof: c.proof, Unbounded: c.code.Unbounded}
	c.outermost, c.parts, c.captured, c.safe = c.scope, map[string]*local{}, map[string]bool{}, map[*lang.Expr]bool{}
	c.spec.Params = c.defineParameters(s, args)
	for _, p := range c.spec.Params {
		c.parts[p.Name] = &local{name: p.Name}
	}
	for _, v := range c.params {
		if isArray(v) {
			c.assume(lower.Both(sidesFit(v), itemsFit(v)), v.Expr.Pos)
		}
	}
	if result != inferred && result != lang.None && result != invalid {
		c.errorf(s.Annotation.Pos, "a spec returns None")
	}
	understood := true
	for _, stmt := range s.Body {
		if !isComment(stmt) && !c.specStatement(stmt) {
			understood = false
			for _, b := range syntax.Bindings([]*syntax.Stmt{stmt}) {
				if !c.local(b.Name).typed {
					c.define(b.Name, invalid)
				}
			}
		}
	}
	if len(c.spec.Ensures) == 0 && understood {
		c.errorf(s.Pos, "the spec `%s` has no `ensures`", s.Text)
	}
	c.checkHintsReached()
	for _, field := range c.unevaluated {
		c.report(field.Pos, "this may fail, so a single run must be given it; or write it out where it is used")
	}
	c.describeSpec(s)
	slices.SortStableFunc(c.spec.Copies, func(a, b lang.Copy) int { return a.Stage - b.Stage })
	slices.SortStableFunc(c.spec.Components, func(a, b *lang.Component) int { return a.Stage - b.Stage })
}

// specStatement reports whether it could tell what s is meant to be.
func (c *checker) specStatement(s *syntax.Stmt) bool {
	var target *syntax.Expr
	switch {
	case s.Kind == syntax.Assert:
		c.errorf(s.Pos, "a spec states its claims with `ensures`, not `assert`")
		return false
	case s.Kind == syntax.ExprStmt:
	case (s.Kind == syntax.Assign || s.Kind == syntax.AnnAssign) && s.Value != nil && len(s.Targets) == 1 && isPattern(s.Targets[0]):
		target = s.Targets[0]
	default:
		c.errorf(s.Pos, "this statement is not supported here: %s", specShape)
		return false
	}
	if call := s.Value; call.Kind == syntax.Call && target == nil {
		switch callee := c.resolve(call.Args[0]); {
		case callee.kind == unresolved:
			return false
		case callee.is("requires") || callee.is("ensures"):
			c.contract(callee.name, call)
			return true
		case callee.kind == builtIn && hintNames[callee.name]:
			c.spec.HintLines += c.module.tree.CodeLines(s)
			c.hint(callee.name, call)
			return true
		}
	}
	if len(c.spec.Ensures) > 0 {
		c.errorf(s.Pos, "components come before the first `ensures`")
	}
	if target != nil && target.Kind == syntax.Name && !c.isFree(target) {
		target = nil
	}
	c.inComponent, c.stage = true, 0
	defer func() { c.inComponent = false }()
	if s.Annotation != nil && target != nil && target.Kind == syntax.Name {
		defer c.checkAnnotation(s.Annotation, c.local(target.Text))
	}
	switch call := s.Value; {
	case call.Kind == syntax.Call && call.Args[0].Kind == syntax.Attribute && call.Args[0].Text == "copy" && len(call.Args) == 1:
		return c.copy(target, call.Args[0].Args[0])
	case target != nil && (call.Kind == syntax.Tuple || call.Kind == syntax.List || call.Kind == syntax.Attribute && c.ofValue(call) ||
		call.Kind == syntax.Call && !c.ofValue(call.Args[0]) && c.resolve(call.Args[0]).is("record")):
		v := c.numbersBeforeRuns(c.value(call))
		for _, part := range v.Parts() {
			if !lower.IsStable(part) && !c.safe[part] {
				c.unevaluated = append(c.unevaluated, part)
			}
		}
		c.bindName(target, v, nil)
		return true
	}
	return c.component(target, s)
}

func isPattern(e *syntax.Expr) bool {
	return e.Kind == syntax.Name || isSequence(e) && !slices.ContainsFunc(e.Args, func(e *syntax.Expr) bool { return !isPattern(e) })
}

func (c *checker) isFree(name *syntax.Expr) bool {
	if c.local(name.Text).typed {
		c.errorf(name.Pos, "`%s` is already bound, and a spec binds each name once", name.Text)
		return false
	}
	return true
}

// bindName gives a name its value, which may be the result of a component, or several names the fields of a tuple.
func (c *checker) bindName(target *syntax.Expr, v lower.Value, from *lang.Component) {
	if isSequence(target) {
		if !isBroken(v) && (v.Form != lower.Tuple || len(v.Fields) != len(target.Args) || from != nil && len(from.Levels) > 0) {
			v = c.refuse(c.module.at(target.Pos), "this assigns %s to %s", v, plural(len(target.Args), "target"))
		}
		for i, part := range target.Args {
			switch {
			case part.Text == "_" || part.Kind == syntax.Name && !c.isFree(part):
			case isBroken(v):
				c.bindName(part, v, nil)
			default:
				c.bindName(part, v.Fields[i], from)
			}
		}
		return
	}
	named := c.local(target.Text)
	named.value, named.typed, named.result = v, true, from
	for _, part := range v.Parts() {
		lower.Walk(part, func(e *lang.Expr) {
			c.captured[e.Name] = c.captured[e.Name] || e.Op == lang.Var && e.Name != target.Text
		})
	}
	if from != nil {
		named.stage = from.Stage + 1
		c.shown = append(c.shown, lower.ShapeOf(target.Text, v))
	}
}

// read reads a variable of a spec or a predicate.
func (c *checker) read(v *local, e *syntax.Expr) lower.Value {
	pos := c.module.at(e.Pos)
	switch {
	case !v.typed:
		return c.refuse(pos, "`%s` is read before it is set", e.Text)
	case isBroken(v.value):
		return lower.Refused(pos)
	case c.inComponent && v.isFamily():
		return c.refuse(pos, "`%s` is a family, and a component can use the results of single runs only", e.Text)
	case v.isFamily():
		return c.refuse(pos, "the family `%s` can only be indexed or given to `len`", e.Text)
	case v.value.Form == lower.Nothing && v.result != nil:
		return c.refuse(pos, "`%s` has no value, since its run returns None", e.Text)
	}
	value := placed(v.value, pos)
	if c.outermost == nil || c.outermost.names[e.Text] != v {
		return value
	}
	c.stage = max(c.stage, v.stage)
	for _, part := range value.Parts() {
		c.safe[part] = true
		lower.Walk(part, func(read *lang.Expr) {
			known := c.parts[read.Name]
			if read.Op != lang.Var || known == nil {
				return
			}
			c.stage = max(c.stage, known.stage)
			if c.inComponent && known.awaitsRun() && c.local(known.copyOf.name) != c.outermost.names[known.copyOf.name] &&
				!c.captured[known.copyOf.name] {
				c.report(pos, "a `for` hides `%s`, of which `%s` is a copy; rename its variable", known.copyOf.name, known.name)
			}
		})
	}
	return value
}

// beforeRuns reads the original for each copy in a number, since until its run a copy has the same contents.
func (c *checker) beforeRuns(e *lang.Expr) *lang.Expr {
	before := lower.Substitute(e, func(read *lang.Expr) *lang.Expr {
		if v := c.parts[read.Name]; read.Type.IsList() && v != nil && v.awaitsRun() {
			read.Name = v.copyOf.name
		}
		return read
	})
	c.safe[before] = c.safe[e]
	return before
}

func (c *checker) numbersBeforeRuns(v lower.Value) lower.Value {
	return v.MapParts("", func(_ string, part *lang.Expr) *lang.Expr {
		if part.Type.IsList() {
			return part
		}
		return c.beforeRuns(part)
	})
}

// unplaced is e without the position that reading it has given it.
func unplaced(e *lang.Expr) lang.Expr {
	moved := *e
	moved.Pos = lang.Pos{}
	return moved
}

// checkAnnotation compares a result or a copy with its annotation, which has a `list` for each level of a family.
func (c *checker) checkAnnotation(annotation *syntax.Expr, v *local) {
	if !v.typed || isBroken(v.value) {
		return
	}
	if v.result != nil {
		for range v.result.Levels {
			if annotation.Kind != syntax.Subscript || !c.resolve(annotation.Args[0]).is("list") {
				c.errorf(annotation.Pos, "the family `%s` has %s of lists", v.name, plural(len(v.result.Levels), "level"))
				return
			}
			annotation = annotation.Args[1]
		}
	}
	if typ := c.promised(annotation); typ != inferred {
		c.wantExactly(lower.Var(v.name, v.value.Expr.Type, c.module.at(annotation.Pos)), typ, "`"+v.name+"`")
	}
}

func (c *checker) contract(name string, call *syntax.Expr) {
	pos := c.module.at(call.Pos)
	formula := lower.Poison(pos)
	if len(call.Args) == 2 {
		formula = c.typed(call.Args[1], lang.Bool, "the argument of `"+name+"`")
	} else {
		c.report(pos, "`%s` takes one formula; join several with `and`", name)
	}
	c.weigh(formula, 1)
	placed := *formula
	placed.Pos = pos
	if name == "ensures" {
		c.spec.Ensures = append(c.spec.Ensures, &placed)
		return
	}
	if len(c.spec.Copies)+len(c.spec.Components)+len(c.spec.Ensures) > 0 {
		c.report(pos, "`requires` comes before the components and `ensures`")
	}
	c.spec.Requires = append(c.spec.Requires, &placed)
}

func (c *checker) copy(target, of *syntax.Expr) bool {
	v := c.value(of)
	if isBroken(v) {
		return false
	}
	original := c.parts[v.Expr.Name]
	if !v.HasItems() || v.Start != nil || original == nil || original.awaitsRun() {
		c.errorf(of.Pos, "only a list parameter of the spec, or a list that a run has written or returned, can be copied")
		return false
	}
	if target == nil || target.Kind != syntax.Name {
		c.errorf(of.Pos, "a copy needs a new name, as in `out = %s.copy()`", spell(of, 3))
		return false
	}
	v.Expr, v.Owners = lower.Var(target.Text, v.Expr.Type, v.Expr.Pos), []string{target.Text}
	c.addCopy(v.Expr, original, original.stage)
	c.bindName(target, v, nil)
	c.shown = append(c.shown, lower.ShapeOf(target.Text, v))
	return true
}

func (c *checker) addCopy(list *lang.Expr, original *local, stage int) {
	c.parts[list.Name] = &local{name: list.Name, copyOf: original, stage: stage}
	c.spec.Copies = append(c.spec.Copies, lang.Copy{Name: list.Name, Of: original.name, Type: list.Type, Stage: stage})
}

// assume adds to the precondition what goes without saying in the source, unless it is nil.
func (c *checker) assume(formula *lang.Expr, pos lang.Pos) {
	if formula != nil && !slices.ContainsFunc(c.spec.Requires, func(known *lang.Expr) bool { return lower.Same(known, formula) }) {
		c.spec.Implied = append(c.spec.Implied, len(c.spec.Requires))
		c.spec.Requires = append(c.spec.Requires, placed(lower.Number(formula), pos).Expr)
	}
}

// sidesFit says that the shape of an array is one that a machine can have.
func sidesFit(v lower.Value) *lang.Expr {
	if v.Axes() == 1 {
		return lower.Inside(v.Side(0), lower.Interval{Lo: lower.Lengths.Lo}, lower.Lengths)
	}
	rows, cols := lower.Inside(v.Side(0), lower.Interval{}, lower.Lengths), lower.Inside(v.Side(1), lower.Interval{}, lower.Lengths)
	length := v.Flat().Side(0)
	return lower.Both(rows, lower.Both(cols, lower.Both(lower.Test(lang.Eq, length, v.Size()), sidesFit(v.Flat()))))
}

// itemsFit says that the items of an array fit their types. It is nil for floats.
func itemsFit(v lower.Value) *lang.Expr {
	if v.Types.Core() == lang.Float {
		return nil
	}
	limits := lower.Interval{Lo: new(big.Int), Hi: new(big.Int)}
	for _, t := range v.Types.Each() {
		limits = limits.Hull(t.Limits())
	}
	return itemsWithin(v, limits)
}

func itemsWithin(v lower.Value, limits lower.Interval) *lang.Expr {
	pos, flat := v.Expr.Pos, v.Flat()
	k := lower.Var("k", lang.Int, pos)
	if v.Expr.Name == k.Name {
		k.Name = "h"
	}
	all := lower.Test(lang.All, lower.Inside(flat.Cell(k, pos), lower.Interval{}, limits))
	all.Clauses = []lang.Clause{{Name: k.Name, Range: lang.Range{Lo: lower.Int(0, pos), Hi: flat.Side(0), Step: 1}}}
	return all
}

// describeSpec gives a spec its Signature, if the user sees more than the core's numbers and lists.
func (c *checker) describeSpec(s *syntax.Stmt) {
	signature := &lang.Signature{Results: c.shown}
	for i, v := range c.params {
		signature.Params = append(signature.Params, lower.ShapeOf(s.Params[i].Name, v))
	}
	for i := range c.arbitrary {
		signature.Arbitrary = append(signature.Arbitrary, poolName(i))
	}
	differs := func(s lang.Shape) bool {
		return !isPlainShape(s) || s.Value != nil && (s.Value.Op != lang.Var || s.Value.Name != s.Name)
	}
	if len(c.spec.Params) != len(s.Params) || slices.ContainsFunc(slices.Concat(signature.Params, signature.Results), differs) {
		c.spec.Signature = signature
	}
}
