package coq

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// reading is one of the definitions that a predicate may get.
type reading uint8

const (
	asProp    reading = iota
	asValue           // a bool or a number
	asDefined         // evaluating it does not fail
)

type predicateReading struct {
	predicate *lang.Predicate
	reading   reading
}

// inlined reports whether p takes a formula. Its body may need that both as a
// proposition and as a bool, which one parameter cannot give.
func inlined(p *lang.Predicate) bool {
	return slices.ContainsFunc(p.Params, func(param lang.Param) bool { return param.Type == lang.Bool })
}

// inline is the scope of the predicate's body at the call e.
func (s sourceScope) inline(e *lang.Expr) sourceScope {
	body := s.with(nil)
	for i, param := range e.Predicate.Params {
		body = body.bind(sourceName{name: param.Name, argument: e.Args[i], scope: s.names})
	}
	return body
}

func (s sourceScope) callPredicate(e *lang.Expr, r reading) Expr {
	return Apply(Atom(s.definitions.predicate(e.Predicate, r)), s.values(e.Args)...)
}

func (s sourceScope) predicateConditions(e *lang.Expr) []Expr {
	switch {
	case inlined(e.Predicate):
		return conjoined(s.inline(e).safe(e.Predicate.Body))
	case s.definitions.predicate(e.Predicate, asDefined) == "":
		return nil
	}
	return []Expr{s.callPredicate(e, asDefined)}
}

// predicate is the name of a definition, which the first use makes. A predicate
// that cannot fail has none for asDefined.
func (d *Definitions) predicate(p *lang.Predicate, r reading) string {
	key := predicateReading{p, r}
	if name, ok := d.predicates[key]; ok {
		return name
	}
	s, params := sourceScope{definitions: d}.parameters(p.Params)
	name, what, typ := p.Name, "Predicate", "Prop"
	var body Expr
	switch r {
	case asProp:
		body = s.prop(p.Body)
	case asValue:
		if body, typ = s.value(p.Body), typeName(p.Result); p.Result == lang.Bool {
			name += "_test"
		}
	case asDefined:
		conditions := s.safe(p.Body)
		if len(conditions) == 0 {
			d.predicates[key] = ""
			return ""
		}
		name, what, body = name+"_defined", "No failure in predicate", connect(logic.OpAnd, conditions...)
	}
	d.predicates[key] = d.global(name)
	if text := definition(origin(what, p.Name, p.Pos), d.predicates[key], params, typ, body.Doc); r == asDefined {
		d.details = append(d.details, text)
	} else {
		d.docs = append(d.docs, text)
	}
	return d.predicates[key]
}

// Binder is a Coq variable with its type.
type Binder struct{ Name, Type string }

func (s sourceScope) parameters(params []lang.Param) (sourceScope, []Binder) {
	binders := make([]Binder, len(params))
	for i, p := range params {
		s, binders[i].Name = s.declare(p.Name)
		binders[i].Type = typeName(p.Type)
	}
	return s, binders
}

// binderGroups writes (a b : Z) (c : bool).
func binderGroups(binders []Binder) []Doc {
	var groups, names []Doc
	for i, b := range binders {
		names = append(names, Text(b.Name))
		if i+1 == len(binders) || binders[i+1].Type != b.Type {
			groups, names = append(groups, Concat(Text("("), Align(Fill(names...)), Text(" : "+b.Type+")"))), nil
		}
	}
	return groups
}

func definition(comment Doc, name string, params []Binder, typ string, body Doc) Doc {
	header := slices.Concat([]Doc{Text("Definition " + name)}, binderGroups(params), []Doc{Text(": " + typ + " :=")})
	return Concat(comment, Nest(4, Fill(header...)), Nest(2, Newline, body, Text(".")))
}
