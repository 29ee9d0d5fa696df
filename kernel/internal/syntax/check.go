package syntax

import (
	"slices"
	"strings"
)

const (
	debugName     = "__debug__"
	boundDebug    = "`__debug__` cannot be assigned to or deleted"
	misplacedStar = "a starred expression cannot be used here"
)

var futures = set(`nested_scopes generators division absolute_import with_statement print_function
	unicode_literals barry_as_FLUFL generator_stop annotations`)

// checker finds what CPython refuses once it has parsed a file.
type checker struct {
	refusals
	scope     *scope
	scopes    []*scope
	futures   map[*Stmt]bool // the imports from __future__ that are in their place
	postponed bool           // annotations are not evaluated
}

// place is what is around a statement in its own scope.
type place struct {
	blocks      int
	loop, group bool // it is in a loop that it may leave; it is under an `except*`
}

func check(body []*Stmt) refusals {
	c := &checker{futures: map[*Stmt]bool{}}
	c.readFutures(body)
	c.inside(moduleScope, func() { c.block(body, place{}) })
	for _, s := range c.scopes {
		c.finish(s)
	}
	return c.refusals
}

func isFuture(s *Stmt) bool { return s.Kind == FromImport && s.Text == "__future__" }

func (c *checker) readFutures(body []*Stmt) {
	if len(body) > 0 && body[0].Kind == ExprStmt && body[0].Value.plain {
		body = body[1:]
	}
	for ; len(body) > 0 && isFuture(body[0]); body = body[1:] {
		c.futures[body[0]] = true
		for _, alias := range body[0].Aliases {
			if !futures[alias.Name] {
				c.refuse(alias.Pos, "`__future__` has no feature `%s`", alias.Name)
			}
			c.postponed = c.postponed || alias.Name == "annotations"
		}
	}
}

func (c *checker) block(body []*Stmt, outer place) {
	for i, s := range body {
		at := outer
		if at.blocks += s.blocks; s.inGroup {
			at.loop, at.group = false, true
		}
		if i == 0 || body[i-1].blocks != s.blocks {
			c.countBlocks(s.Pos, outer.blocks, at.blocks)
		}
		c.statement(s, at)
	}
}

// countBlocks refuses only the block that passes the limit, and not those in it.
func (c *checker) countBlocks(pos Pos, before, after int) {
	if before <= maxBlocks && after > maxBlocks {
		c.refuse(pos, "Python allows at most %d nested blocks of `for`, `while`, `try` and `with`", maxBlocks)
	}
}

func (c *checker) statement(s *Stmt, at place) {
	switch {
	case s.Kind == Def || s.Kind == Class || s.aliased != nil:
		c.definition(s)
		return
	case s.Kind == Global || s.Text == nonlocalText:
		c.declare(s)
		return
	case s.Kind == Import || s.Kind == FromImport:
		c.imports(s)
	case s.Kind == Return || s.Kind == Break || s.Kind == Continue:
		c.jump(s, at)
	case s.Kind == AnnAssign:
		c.annotated(s)
	case s.Kind == AugAssign:
		c.single(s.Targets[0])
	case s.Text == asyncText && !c.scope.async:
		c.refuse(s.Pos, "`async for` and `async with` must be in an `async def`")
	}
	for _, target := range s.Targets {
		c.target(target, s)
	}
	c.exprs(s.Value)
	c.exprs(s.Parts...)
	inner := at
	if s.Kind == For || s.Kind == While {
		inner.blocks, inner.loop = at.blocks+1, true
		c.countBlocks(s.Pos, at.blocks, inner.blocks)
	}
	c.block(s.Body, inner)
	c.block(s.Else, at)
}

func (c *checker) jump(s *Stmt, at place) {
	word := map[StmtKind]string{Return: "return", Break: "break", Continue: "continue"}[s.Kind]
	switch {
	case s.Kind != Return && at.loop:
	case at.group:
		c.refuse(s.Pos, "`%s` cannot leave an `except*`", word)
	case s.Kind != Return:
		c.refuse(s.Pos, "`%s` is outside any loop", word)
	case c.scope.kind != functionScope:
		c.refuse(s.Pos, "`return` is outside any function")
	case s.Value != nil:
		c.scope.result = s
	}
}

func (c *checker) imports(s *Stmt) {
	if isFuture(s) && !c.futures[s] {
		c.refuse(s.Pos, "an import from `__future__` must be at the start of the file")
	}
	for _, b := range s.bindings() {
		if b.Name == "*" && c.scope.kind != moduleScope {
			c.refuse(b.Pos, "a star import must be outside any function or class")
		}
		if s.Kind == FromImport && strings.Contains(b.Alias.Name, ".") {
			c.refuse(b.Pos, "a name after `from ... import` cannot have a dot")
		}
		c.bindable(b.Name, b.Pos)
		c.scope.symbol(b.Name).bound = true // unlike an assignment, it may come before a `global`
	}
}

// definition checks a def, a class or a `type` statement.
func (c *checker) definition(s *Stmt) {
	if s.aliased != nil {
		c.target(s.Targets[0], s)
	} else {
		c.bind(c.scope, s.Text, s.Pos)
	}
	c.exprs(s.Decorators...)
	c.defaults(s.Params)
	if len(s.typeParams) == 0 && s.aliased == nil {
		c.headAndBody(s)
		return
	}
	c.inside(typeScope, func() {
		c.parameters(s.typeParams)
		for _, p := range s.typeParams {
			c.items(p.Annotation, p.Default)
		}
		c.exprs(s.aliased)
		c.headAndBody(s)
	})
}

func (c *checker) headAndBody(s *Stmt) {
	switch s.Kind {
	case Class:
		if len(s.Parts) == 1 && s.Parts[0].unbracketed {
			c.refuse(s.Parts[0].Pos, "a generator needs its own parentheses here")
		}
		c.arguments(s.Parts)
		c.inside(classScope, func() {
			c.scope.class = strings.TrimLeft(s.Text, "_")
			c.block(s.Body, place{})
		})
	case Def:
		for _, p := range s.Params {
			c.annotation(p.Annotation)
		}
		c.annotation(s.Annotation)
		c.inside(functionScope, func() {
			c.scope.async = s.async
			c.parameters(s.Params)
			c.block(s.Body, place{})
		})
	}
}

func (c *checker) annotation(e *Expr) {
	if c.postponed && e != nil {
		c.inside(annotationScope, func() { c.items(e) })
	} else {
		c.items(e)
	}
}

func (c *checker) annotated(s *Stmt) {
	target := s.Targets[0]
	if c.single(target); target.Kind == Name && target.Pos == s.Pos {
		c.scope.symbol(target.Text).annotated = true
	}
	// CPython takes the `(a)` of `(a).b: int` for the whole target.
	head := target
	for head.Pos == s.Pos && (head.Kind == Attribute || head.Kind == Subscript || head.Kind == Call) {
		head = head.Args[0]
	}
	if head != target && head.Pos != s.Pos && (head.Kind == Name || head.Kind == Attribute || head.Kind == Subscript) {
		c.refuse(s.Pos, "a target with an annotation cannot start with parentheses")
	}
	c.annotation(s.Annotation)
}

func (c *checker) single(target *Expr) {
	if target.Kind == Tuple || target.Kind == List {
		c.refuse(target.Pos, "this statement takes a single target, not a tuple or a list")
	}
}

// target checks what s assigns or deletes. With no statement, it is a comprehension's.
func (c *checker) target(e *Expr, s *Stmt) {
	kind := For
	if s != nil {
		kind = s.Kind
	}
	switch e.Kind {
	case Name:
		if kind == AnnAssign && s.Value == nil && e.Pos != s.Pos {
			c.bindable(e.Text, e.Pos) // `(a): int` binds nothing
		} else {
			c.bind(c.scope, e.Text, e.Pos)
		}
	case Tuple, List:
		star := slices.IndexFunc(e.Args, isStarred)
		if star > maxBeforeStar {
			c.refuse(e.Pos, "at most %d targets can come before a starred one", maxBeforeStar)
		}
		for i, part := range e.Args {
			if i == star && kind != Del {
				part = part.Args[0]
			}
			c.target(part, s)
		}
	case Starred:
		c.refuse(e.Pos, "a starred target must be the only one in a tuple or list that is assigned to")
	default:
		if e.Kind == Attribute && kind != Del && kind != AugAssign {
			c.bindable(e.Text, e.Pos)
		}
		c.exprs(e)
	}
}
