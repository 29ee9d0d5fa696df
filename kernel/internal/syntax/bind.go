package syntax

import "strings"

// Binding is a place where a statement binds or deletes a name.
type Binding struct {
	Name  string
	Pos   Pos
	Stmt  *Stmt
	Alias Alias // for an import
}

// Bindings lists what block binds in its own scope, in source order. A star
// import binds the name "*".
func Bindings(block []*Stmt) []Binding {
	var found []Binding
	Walk(block, func(s *Stmt) bool {
		found = append(found, s.bindings()...)
		return s.Kind != Def && s.Kind != Class
	})
	return found
}

func (s *Stmt) bindings() []Binding {
	var found []Binding
	bind := func(e *Expr) { found = append(found, Binding{Name: e.Text, Pos: e.Pos, Stmt: s}) }
	if s.Kind == Def || s.Kind == Class {
		found = append(found, Binding{Name: s.Text, Pos: s.Pos, Stmt: s})
	}
	for _, alias := range s.Aliases {
		name := alias.As
		if name == "" {
			name, _, _ = strings.Cut(alias.Name, ".")
		}
		found = append(found, Binding{Name: name, Pos: alias.Pos, Stmt: s, Alias: alias})
	}
	if s.Kind != Global {
		for _, target := range s.Targets {
			target.Walk(func(e *Expr) bool {
				if e.Kind == Name {
					bind(e)
				}
				return e.Kind == Tuple || e.Kind == List || e.Kind == Starred
			})
		}
	}
	evaluated := []*Expr{s.Value, s.Annotation}
	evaluated = append(append(append(evaluated, s.Targets...), s.Parts...), s.Decorators...)
	for _, p := range s.Params {
		evaluated = append(evaluated, p.Annotation, p.Default)
	}
	for _, e := range evaluated {
		walruses(e, bind)
	}
	return found
}

// walruses visits the := in e that bind in the scope around e.
func walruses(e *Expr, visit func(*Expr)) {
	e.Walk(func(e *Expr) bool {
		if e.Kind == Walrus {
			visit(e)
		}
		for _, p := range e.Params {
			walruses(p.Default, visit)
		}
		return e.Kind != Lambda
	})
}
