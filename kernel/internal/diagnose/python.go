package diagnose

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/spelling"
)

// Python's levels of precedence.
const (
	levelCond = iota
	levelOr
	levelAnd
	levelNot
	levelCompare
	levelAdd
	levelMul
	levelUnary
	levelAtom
)

var infixes = map[logic.Op]struct {
	text  string
	level int
}{
	logic.OpAdd: {"+", levelAdd}, logic.OpSub: {"-", levelAdd}, logic.OpFAdd: {"+", levelAdd}, logic.OpFSub: {"-", levelAdd},
	logic.OpMul: {"*", levelMul}, logic.OpFMul: {"*", levelMul}, logic.OpDiv: {"//", levelMul}, logic.OpMod: {"%", levelMul},
	logic.OpFDiv: {"/", levelMul}, logic.OpFRatio: {"/", levelMul},
	logic.OpEq: {"==", levelCompare}, logic.OpLe: {"<=", levelCompare}, logic.OpLt: {"<", levelCompare},
	logic.OpFEq: {"==", levelCompare}, logic.OpFLe: {"<=", levelCompare}, logic.OpFLt: {"<", levelCompare},
}

var functions = map[logic.Op]string{
	logic.OpAbs: "abs", logic.OpFAbs: "abs", logic.OpMin: "min", logic.OpMax: "max", logic.OpFma: "fma", logic.OpSame: "same",
	logic.OpFinite: "finite", logic.OpSum: "sum", logic.OpAll: "all", logic.OpAny: "any", logic.OpToRat: "float", logic.OpToFloat: "float",
}

// printer writes terms as formulas of the input language.
type printer struct {
	names   map[logic.Symbol]string
	bound   []logic.Symbol
	avoided []string // names that no bound variable gets

	weakened bool // an identity of floats has been written as same
	foreign  bool // the text is Python, but outside the input language

	levels int                                             // if positive, what lies deeper is written as ...
	piece  func(*logic.Term, func() string) (string, bool) // if set, may give a name for a term
	depth  int
}

func (p *printer) text(t *logic.Term) string { return p.at(levelCond, t) }

func (p *printer) at(level int, t *logic.Term) string {
	if p.levels > 0 && p.depth >= p.levels && t.Arity() > 0 {
		return "..."
	}
	var text string
	own := levelAtom
	write := func() string {
		p.depth++
		text, own = p.print(t)
		p.depth--
		return text
	}
	if p.piece == nil {
		write()
	} else if name, named := p.piece(t, write); named {
		return name
	}
	if own < level {
		return "(" + text + ")"
	}
	return text
}

func (p *printer) list(terms ...*logic.Term) string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		texts[i] = p.text(t)
	}
	return strings.Join(texts, ", ")
}

func (p *printer) name(s logic.Symbol) string {
	s = spelling.Flat(s)
	if name, ok := p.names[s]; ok {
		return name
	}
	return strings.TrimPrefix(s.Name, boundMark)
}

func (p *printer) taken(name string) bool {
	for _, other := range p.names {
		if other == name || strings.HasPrefix(other, name+".") || strings.HasPrefix(other, name+"[") {
			return true
		}
	}
	return slices.Contains(p.avoided, name) || slices.ContainsFunc(p.bound, func(s logic.Symbol) bool { return p.name(s) == name })
}

// indexName prefers another letter to a numbered variant, which would read as a name from the source.
func indexName(wanted string, taken func(string) bool) string {
	for _, name := range []string{stem(wanted), "i", "j", "k", "h", "p", "q", "u", "w"} {
		if !taken(name) {
			return name
		}
	}
	return algebra.Fresh(stem(wanted), taken)
}

// stem is a name without what the front end or the search has added to make it unique.
func stem(name string) string {
	name, _, _ = strings.Cut(name, "'")
	name, _, _ = strings.Cut(name, ".")
	return strings.TrimRight(name, "0123456789")
}

// enter names the variable of a function, until the caller restores p.bound.
func (p *printer) enter(f *logic.Term) (v, body *logic.Term, name string) {
	wanted, sort := f.Binder()
	name = indexName(wanted, p.taken)
	// The mark keeps it apart from a symbol of that name which is shown under another.
	v = logic.Var(boundMark+name, sort)
	p.bound = append(p.bound, v.Symbol())
	return v, logic.Apply(f, v), name
}

const boundMark = "\x01"

func isFloatIdentity(t *logic.Term) bool {
	return t.Op() == logic.OpEq && t.Arg(0).Sort() == logic.Float
}

func (p *printer) print(t *logic.Term) (string, int) {
	defer func(n int) { p.bound = p.bound[:n] }(len(p.bound))
	switch infix, isInfix := infixes[t.Op()]; {
	case isFloatIdentity(t):
		p.weakened = true
		return "same(" + p.list(t.Args()...) + ")", levelAtom
	case t.Op() == logic.OpMul && t.Arg(1).Op() == logic.OpInv:
		return p.at(levelMul, t.Arg(0)) + " / " + p.at(levelUnary, t.Arg(1).Arg(0)), levelMul
	case isInfix:
		return p.at(max(infix.level, levelAdd), t.Arg(0)) + " " + infix.text + " " + p.at(infix.level+1, t.Arg(1)), infix.level
	}
	switch t.Op() {
	case logic.OpInt, logic.OpTrue, logic.OpFalse:
		return t.String(), levelUnary
	case logic.OpFloat:
		p.foreign = p.foreign || math.IsNaN(t.Float()) || math.IsInf(t.Float(), 0)
		return t.String(), levelUnary
	case logic.OpApp:
		indices := make([]string, t.Arity())
		for i, index := range t.Args() {
			indices[i] = p.text(index)
		}
		return spelling.Item(t.Symbol(), p.name(t.Symbol()), indices), levelAtom
	case logic.OpLen:
		return spelling.Length(t.Symbol(), p.name(t.Symbol())), levelAtom
	case logic.OpInv:
		return "1 / " + p.at(levelUnary, t.Arg(0)), levelMul
	case logic.OpNeg, logic.OpFNeg:
		return "-" + p.at(levelAtom, t.Arg(0)), levelUnary
	case logic.OpIte:
		if logic.Equal(t.Arg(1), logic.One) && logic.Equal(t.Arg(2), logic.Zero) {
			return "int(" + p.text(t.Arg(0)) + ")", levelAtom
		}
		return p.at(levelOr, t.Arg(1)) + " if " + p.at(levelOr, t.Arg(0)) + " else " + p.text(t.Arg(2)), levelCond
	case logic.OpNot:
		if inner := t.Arg(0); inner.Op() == logic.OpFEq || inner.Op() == logic.OpEq && !isFloatIdentity(inner) {
			return p.at(levelAdd, inner.Arg(0)) + " != " + p.at(levelAdd, inner.Arg(1)), levelCompare
		}
		return "not " + p.at(levelUnary, t.Arg(0)), levelNot
	case logic.OpAnd:
		return p.conjunction(t)
	case logic.OpOr:
		return p.at(levelOr, t.Arg(0)) + " or " + p.at(levelOr, t.Arg(1)), levelOr
	case logic.OpImplies:
		return p.at(levelOr, algebra.Not(t.Arg(0))) + " or " + p.at(levelOr, t.Arg(1)), levelOr
	case logic.OpSum, logic.OpAll, logic.OpAny:
		return p.generator(t), levelAtom
	case logic.OpFirst:
		bounds := p.list(t.Arg(0), t.Arg(1))
		_, body, k := p.enter(t.Arg(2))
		return fmt.Sprintf("first(%s, lambda %s: %s)", bounds, k, p.text(body)), levelAtom
	case logic.OpFold:
		return p.fold(t), levelAtom
	case logic.OpEvery:
		_, body, x := p.enter(t.Arg(0))
		p.foreign = true
		return fmt.Sprintf("all(%s for %s in all_floats)", p.text(body), x), levelAtom
	}
	return functions[t.Op()] + "(" + p.list(t.Args()...) + ")", levelAtom
}

// chains reports whether two comparisons can be written as one, as in lo <= k < hi.
func chains(a, b *logic.Term) bool {
	ordered := algebra.Is(logic.OpLe, logic.OpLt)
	return ordered(a) && ordered(b) && logic.Equal(a.Arg(1), b.Arg(0))
}

func (p *printer) conjunction(t *logic.Term) (string, int) {
	parts := logic.Conjuncts(t)
	n := 1
	for n < len(parts) && chains(parts[n-1], parts[n]) {
		n++
	}
	if len(parts) < 2 {
		return p.print(logic.And(parts...))
	}
	text := p.at(levelAnd, parts[0])
	if n > 1 {
		text = p.at(levelAdd, parts[0].Arg(0))
		for _, link := range parts[:n] {
			text += " " + infixes[link.Op()].text + " " + p.at(levelAdd, link.Arg(1))
		}
	}
	if n == len(parts) {
		return text, levelCompare
	}
	return text + " and " + p.at(levelAnd, logic.And(parts[n:]...)), levelAnd
}

func (p *printer) rangeOf(t *logic.Term) string {
	if algebra.IsZero(t.Arg(0)) {
		return "range(" + p.text(t.Arg(1)) + ")"
	}
	return "range(" + p.list(t.Arg(0), t.Arg(1)) + ")"
}

// generator writes nested binders of one kind as one, with their guards as filters.
func (p *printer) generator(t *logic.Term) string {
	op, clauses := t.Op(), ""
	for t.Op() == op {
		over := p.rangeOf(t)
		_, body, k := p.enter(t.Arg(2))
		filter := logic.True
		if op == logic.OpSum {
			filter, body = algebra.Guarded(body, logic.Zero)
		}
		for op == logic.OpAll && body.Op() == logic.OpImplies {
			filter, body = algebra.And(filter, body.Arg(0)), body.Arg(1)
		}
		clauses, t = clauses+p.clause(k, over, filter), body
	}
	return functions[op] + "(" + p.text(t) + clauses + ")"
}

func (p *printer) clause(k, over string, filter *logic.Term) string {
	if filter.Op() != logic.OpTrue {
		over += " if " + p.at(levelOr, filter)
	}
	return " for " + k + " in " + over
}

// fold writes fold_add or fold_fma where t has that shape.
func (p *printer) fold(t *logic.Term) string {
	outer, clauses := len(p.bound), ""
	var carried []logic.Symbol
	for step, sofar := t, logic.FloatNum(0); ; {
		last := step.Arity() - 1
		free := func(terms ...*logic.Term) bool {
			return !slices.ContainsFunc(terms, func(u *logic.Term) bool { return algebra.MentionsAny(u, carried) })
		}
		if step.Op() == logic.OpFAdd && logic.Equal(step.Arg(0), sofar) && free(step.Arg(1)) {
			return "fold_add(" + p.text(step.Arg(1)) + clauses + ")"
		}
		if step.Op() == logic.OpFma && logic.Equal(step.Arg(last), sofar) && free(step.Args()[:last]...) {
			return "fold_fma((" + p.list(step.Args()[:last]...) + ")" + clauses + ")"
		}
		if step.Op() != logic.OpFold || !logic.Equal(step.Arg(2), sofar) {
			break
		}
		over := p.rangeOf(step)
		_, inner, k := p.enter(step.Arg(last))
		var filter *logic.Term
		sofar, inner = algebra.Open(inner)
		carried = append(carried, sofar.Symbol())
		if filter, step = algebra.Guarded(inner, sofar); !free(filter) {
			break
		}
		clauses += p.clause(k, over, filter)
	}
	p.bound, p.foreign = p.bound[:outer], true
	over, start := p.rangeOf(t), p.text(t.Arg(2))
	_, inner, k := p.enter(t.Arg(3))
	_, body, sofar := p.enter(inner)
	return fmt.Sprintf("reduce(lambda %s, %s: %s, %s, %s)", sofar, k, p.text(body), over, start)
}
