package front

import (
	"math/big"

	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// definition checks a def, which its decorators make a spec, a predicate or a program.
func (c *checker) definition(s *syntax.Stmt) {
	if s.Broken {
		c.failed = true // the parser has said why
		return
	}
	if s.Special != "" {
		c.unsupported(s.Pos, s.Special)
	}
	if countStatements(s.Body) > maxStatements {
		c.errorf(s.Pos, "`%s` has more than %d statements", s.Text, maxStatements)
		return
	}
	role := c.decorators(s)
	params := c.params(s)
	result := inferred
	if s.Annotation != nil {
		result = c.annotation(s.Annotation)
	}
	defer c.enter()()
	for _, p := range params {
		c.define(p.Name, p.Type).parameter = true
	}
	for _, b := range syntax.Bindings(s.Body) {
		c.declare(b.Name)
	}
	switch role {
	case "spec":
		c.checkSpec(s, params, result)
	case "predicate":
		c.checkPredicate(s, params, result)
	default:
		c.checkFunction(s, params, result)
	}
	if c.withinLimits(); role == "spec" {
		c.chooseFloats()
	}
}

// decorators returns "spec", "predicate" or, for a program, nothing.
func (c *checker) decorators(s *syntax.Stmt) (role string) {
	if c.marked(s) {
		role = "spec"
	}
	for _, d := range s.Decorators {
		name, options := d, []*syntax.Expr(nil)
		if d.Kind == syntax.Call {
			name, options = d.Args[0], d.Args[1:]
		}
		switch e := c.resolveEarly(name); {
		case e.kind == unresolved:
			if name.Text == "predicate" && role == "" {
				role = "predicate"
			}
		case e.is("spec") || e.is("predicate"):
			if role == "" {
				role = e.name
			}
			switch {
			case len(s.Decorators) > 1:
				c.errorf(d.Pos, "`@%s` stands alone, with no other decorator", e.name)
			case d != name && e.is("predicate"):
				c.errorf(d.Pos, "`@predicate` stands alone, with no arguments")
			case d != name:
				c.specOptions(options)
			}
		case e.kind == foreign && e.name == "numba.njit":
			c.njit(s, d, options)
		default:
			c.errorf(d.Pos, "the decorator `@%s` is not supported: it could change what `%s` does", name.Text, s.Text)
		}
	}
	return role
}

// harmlessOptions of njit do not change what is computed.
var harmlessOptions = words(`cache nogil boundscheck inline debug nopython`)

func (c *checker) njit(s *syntax.Stmt, decorator *syntax.Expr, options []*syntax.Expr) {
	for _, option := range options {
		switch {
		case option.Kind == syntax.Starred:
			c.errorf(option.Pos, "write out the options of `njit`: some of them change what is computed")
		case option.Kind != syntax.Keyword || harmlessOptions[option.Text]:
		case option.Args[0].Kind != syntax.Constant || option.Args[0].Text != "False":
			c.errorf(option.Pos, "`njit` with `%s` is not supported: it changes what is computed", option.Text)
		}
	}
	c.errors = append(c.errors, Error{
		Pos: c.module.at(decorator.Pos), Warning: true,
		Message: "the theorem is about `" + s.Text + "` without `njit`, which gives it machine integers and no index checks",
	})
}

func (c *checker) params(s *syntax.Stmt) []lang.Param {
	var params []lang.Param
	seen := map[string]bool{}
	for _, p := range s.Params {
		typ := invalid
		switch {
		case p.Special != "":
			c.unsupported(p.Pos, p.Special)
		case seen[p.Name]:
			c.errorf(p.Pos, "there is already a parameter `%s`", p.Name)
		case p.Annotation == nil:
			c.errorf(p.Pos, "the parameter `%s` needs a type: %s", p.Name, typeNames)
		default:
			if typ = c.annotation(p.Annotation); typ == lang.None {
				c.errorf(p.Annotation.Pos, "only a result can have the type None")
				typ = invalid
			}
		}
		if p.Default != nil {
			c.unsupported(p.Default.Pos, "a default value")
		}
		seen[p.Name] = true
		params = append(params, lang.Param{Name: p.Name, Type: typ})
	}
	return params
}

const typeNames = "int, bool, float, list[int] or list[float]"

var scalarTypes = map[string]lang.Type{"int": lang.Int, "bool": lang.Bool, "float": lang.Float}

func (c *checker) annotation(e *syntax.Expr) lang.Type {
	if e.Kind == syntax.Constant && e.Text == "None" {
		return lang.None
	}
	head := e
	if e.Kind == syntax.Subscript {
		head = e.Args[0]
	}
	if rootName(head) != nil {
		found := c.resolveEarly(head)
		isList := found.is("list") || found.kind == foreign && found.name == "typing.List"
		switch {
		case found.kind == unresolved:
			return invalid
		case head == e && found.kind == builtIn && scalarTypes[found.name] != lang.None:
			return scalarTypes[found.name]
		case head != e && isList:
			return c.listOf(c.annotation(e.Args[1]), e.Pos)
		}
	}
	c.errorf(e.Pos, "this type is not supported; use %s", typeNames)
	return invalid
}

func (c *checker) listOf(item lang.Type, pos syntax.Pos) lang.Type {
	switch item {
	case lang.Int:
		return lang.IntList
	case lang.Float:
		return lang.FloatList
	case lang.IntList, lang.FloatList:
		c.unsupported(pos, "a nested list")
	case lang.Bool, lang.None:
		c.unsupported(pos, "a list of "+item.String())
	}
	return invalid
}

func (c *checker) checkPredicate(s *syntax.Stmt, params []lang.Param, result lang.Type) {
	var body []*syntax.Stmt
	for _, stmt := range s.Body {
		if !isComment(stmt) {
			body = append(body, stmt)
		}
	}
	if len(body) != 1 || body[0].Kind != syntax.Return || body[0].Value == nil {
		c.errorf(s.Pos, "the predicate `%s` must be one `return` of a formula", s.Text)
		return
	}
	formula := c.scalar(body[0].Value, "the result of a predicate")
	if result != inferred {
		formula = c.want(formula, result, "the result of `"+s.Text+"`")
	}
	c.weigh(formula, 1)
	c.predicate = &lang.Predicate{Name: s.Text, Pos: c.module.at(s.Pos), Params: params, Result: formula.Type, Body: formula}
}

// isComment reports whether s does nothing: a docstring, `pass` or `...`.
func isComment(s *syntax.Stmt) bool {
	return s.Kind == syntax.Pass || s.Kind == syntax.ExprStmt &&
		(s.Value.Kind == syntax.String && s.Value.Text == "" || s.Value.Kind == syntax.Constant && s.Value.Text == "...")
}

// constant checks `NAME = value` at top level.
func (c *checker) constant(s *syntax.Stmt) {
	plain := true
	s.Value.Walk(func(e *syntax.Expr) bool {
		switch e.Kind {
		case syntax.Name, syntax.Attribute:
			plain = plain && c.resolveEarly(e).kind == constant
			return false
		case syntax.Int, syntax.Float, syntax.Constant, syntax.Unary, syntax.Binary:
		default:
			plain = false
		}
		return plain
	})
	if plain {
		c.value = fold(c.expr(s.Value))
	}
	if c.value == nil && !c.failed {
		c.errorf(s.Value.Pos, "a spec reaches `%s`, so it must be a constant: a literal, or + - * // %% on integer constants, of at most %d digits", s.Targets[0].Text, maxDigits)
	}
}

// fold is the literal that e is equal to, if it is integer arithmetic on literals, or else nil.
func fold(e *lang.Expr) *lang.Expr {
	if e.Type == invalid {
		return nil
	}
	if isLiteral(e) {
		return e
	}
	var operands []*big.Int
	for _, arg := range e.Args {
		if arg = fold(arg); arg == nil || arg.Op != lang.IntLit {
			return nil
		}
		operands = append(operands, arg.Int)
	}
	n := new(big.Int)
	switch e.Op {
	case lang.Neg:
		n.Neg(operands[0])
	case lang.Add:
		n.Add(operands[0], operands[1])
	case lang.Sub:
		n.Sub(operands[0], operands[1])
	case lang.Mul:
		n.Mul(operands[0], operands[1])
	case lang.Div, lang.Mod:
		if operands[1].Sign() == 0 {
			return nil
		}
		_, rest := n.QuoRem(operands[0], operands[1], new(big.Int))
		if rest.Sign()*operands[1].Sign() < 0 {
			n.Sub(n, big.NewInt(1))
			rest.Add(rest, operands[1])
		}
		if e.Op == lang.Mod {
			n = rest
		}
	default:
		return nil
	}
	if n.BitLen() > 4*maxDigits {
		return nil
	}
	return &lang.Expr{Op: lang.IntLit, Type: lang.Int, Pos: e.Pos, Int: n}
}
