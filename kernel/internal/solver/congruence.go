package solver

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// function is a symbol, an operator, or the shape of a Sum, Fold or First
// with holes for its closed subterms.
type function struct {
	shape     uint64
	table     []*term // the relevant applications, oldest first
	tabulated int     // the inspection that table is of
}

func (s *search) function(shape uint64) *function {
	f := s.functions[shape]
	if f == nil {
		f = &function{shape: shape}
		s.functions[shape] = f
	}
	return f
}

func (s *search) table(f *function) []*term {
	if f == nil || f.tabulated != s.inspection {
		return nil
	}
	return f.table
}

func isApplication(t *logic.Term) bool {
	switch t.Op() {
	case logic.OpIte, logic.OpMin, logic.OpMax, logic.OpAbs:
		return false
	}
	return t.Arity() > 0
}

func isParameter(t *logic.Term) bool {
	return t.Closed() && (t.Sort().IsNumber() || t.Sort() == logic.Float)
}

// parameters lists the largest closed numbers and floats inside t, and hashes what is around them.
func parameters(t *logic.Term) (shape uint64, params []*logic.Term) {
	var visit func(u *logic.Term)
	visit = func(u *logic.Term) {
		shape = mix(shape, uint64(u.Op()))
		switch u.Op() {
		case logic.OpBound:
			shape = mix(shape, uint64(u.Index()))
		case logic.OpApp:
			for _, c := range []byte(u.Symbol().Name) {
				shape = shape*131 + uint64(c)
			}
			shape = mix(shape, uint64(u.Sort())<<32|uint64(u.Arity()))
		}
		for i := range u.Arity() {
			if a := u.Arg(i); isParameter(a) {
				shape, params = mix(shape, 1<<8|uint64(a.Sort())), append(params, a)
			} else {
				visit(a)
			}
		}
	}
	visit(t)
	return shape, params
}

// withParameters is t with other parameters.
func withParameters(t *logic.Term, params []*logic.Term) *logic.Term {
	var rebuild func(u *logic.Term) *logic.Term
	rebuild = func(u *logic.Term) *logic.Term {
		args := u.Args()
		for i, a := range args {
			if isParameter(a) {
				args[i], params = params[0], params[1:]
			} else {
				args[i] = rebuild(a)
			}
		}
		return u.With(args...)
	}
	return rebuild(t)
}

func (u *term) isFloat() bool { return u.term.Sort() == logic.Float }

// evaluate records the value of u in the model; that of a float is its class.
func (s *search) evaluate(u *term) {
	switch {
	case u.isFloat():
		u.value = whole(int64(s.identical.find(u).id))
	case u.node == nil:
		u.value = u.poly.value()
	case u.node.phase:
		u.value = one
	default:
		u.value = number{}
	}
}

// tabulate reads the model as a table for each function.
func (s *search) tabulate() {
	s.classifyFloats()
	slices.SortFunc(s.applications, func(a, b *term) int {
		if a.generation != b.generation {
			return a.generation - b.generation
		}
		return a.id - b.id
	})
	for _, u := range s.applications {
		s.spend(8)
		s.evaluate(u)
		u.signature = 0
		for _, a := range u.args {
			s.evaluate(a)
			u.signature = mix(u.signature+1, a.value.hash())
		}
		f := u.function
		if f.tabulated != s.inspection {
			f.tabulated, f.table = s.inspection, f.table[:0]
		}
		f.table = append(f.table, u)
	}
}

func (s *search) lookUp(f *function, signature uint64) *term {
	for _, u := range s.table(f) {
		if u.signature == signature {
			return u
		}
	}
	return nil
}

// closeCongruence adds a lemma wherever a function has two values at one point.
func (s *search) closeCongruence() (added bool) {
	for _, u := range s.applications {
		v := s.lookUp(u.function, u.signature)
		if v.value.equals(u.value) {
			continue
		}
		if v.node != nil && v.value.is(0) || v.node == nil && s.statesEquation(u.args, v.args) {
			u, v = v, u
		}
		if s.first(mix(mix(uint64(u.id), uint64(v.id)), 'c')) {
			s.addCongruence(v, u)
			added = true
		}
	}
	return added
}

// statesEquation reports whether the first arguments that differ are already equated in this direction.
func (s *search) statesEquation(from, to []*term) bool {
	for i, a := range from {
		if a != to[i] {
			return s.formulas[key(logic.Eq(a.term, to[i].term))] != nil
		}
	}
	return false
}

func (s *search) addCongruence(from, to *term) {
	s.generation = max(from.generation, to.generation, 1)
	var premises []*logic.Term
	for i, a := range from.args {
		if b := to.args[i]; a != b {
			if e := logic.Eq(a.term, b.term); !among(premises, e) {
				premises = append(premises, e)
			}
		}
	}
	conclusion := to.term
	if from.node == nil {
		conclusion = logic.Eq(from.term, to.term)
	} else {
		premises = append(premises, from.term)
	}
	c := s.addLemma(conclusion, premises...)
	c.eager = true
	s.lemmas = append(s.lemmas, c)
	for _, l := range c.lits[:len(premises)] {
		s.split(s.node(l))
	}
	if len(premises) == 1 {
		c.law = func() pure.Law { return replacements(from, to)[0] }
		return
	}
	c.use = func(rest *pure.Proof) *pure.Proof {
		return pure.Have(conclusion, useAll(replacements(from, to), pure.Assumption()), rest)
	}
}

// replacements leads from one application to another, an equation of arguments at a time.
func replacements(from, to *term) (laws []pure.Law) {
	params := make([]*logic.Term, len(from.args))
	for i, a := range from.args {
		params[i] = a.term
	}
	for i, a := range from.args {
		x, y := a.term, to.args[i].term
		if logic.Equal(params[i], y) {
			continue
		}
		hole := logic.Placeholder("z", x.Sort())
		for j := range params {
			if from.args[j] == a && to.args[j] == to.args[i] {
				params[j] = hole
			}
		}
		f := logic.Bind(hole, withParameters(from.term, params))
		for j := range params {
			if params[j] == hole {
				params[j] = y
			}
		}
		switch {
		case from.node != nil:
			laws = append(laws, pure.Rewrite(f, x, y))
		case laws == nil:
			laws = append(laws, pure.Congruent(f, x, y))
		default:
			laws = append(laws, pure.Rewrite(logic.Bind(hole, logic.Eq(from.term, logic.Apply(f, hole))), x, y))
		}
	}
	return laws
}
