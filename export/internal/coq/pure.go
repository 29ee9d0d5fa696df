package coq

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// PureLemmas gathers the pure lemmas of one file, which must import Pure.
type PureLemmas struct {
	lemmas []Doc
	names  map[string]string // by statement
}

// PureUse says how a lemma is applied: to the symbols, and then to proofs of the facts.
type PureUse struct {
	Name    string
	Symbols []logic.Symbol
	Facts   []int // indices into the facts given to Add
}

// Add states and proves that the facts imply goal, unless an earlier lemma
// does. pure.Check must have accepted the proof.
func (l *PureLemmas) Add(facts []*logic.Term, goal *logic.Term, proof *pure.Proof) PureUse {
	context := pureContext{}
	given := make([]*pureHypothesis, len(facts))
	for i, fact := range facts {
		given[i] = context.push(fact, nil)
	}
	root := context.resolve(goal, proof)

	var use PureUse
	var premises []*pureHypothesis
	statement := goal
	for i, h := range given {
		if h.needed() {
			use.Facts, premises = append(use.Facts, i), append(premises, h)
		}
	}
	for _, h := range slices.Backward(premises) {
		statement = logic.Implies(h.formula, statement)
	}
	use.Symbols = logic.Symbols(statement)

	key := shapeOf(statement, use.Symbols)
	if use.Name = l.names[key]; use.Name == "" {
		use.Name = "pure_" + strconv.Itoa(len(l.lemmas)+1)
		if l.names == nil {
			l.names = map[string]string{}
		}
		l.names[key] = use.Name
		l.lemmas = append(l.lemmas, pureLemma(use, statement, premises, root))
	}
	return use
}

// Doc is the lemmas, with an empty line between them.
func (l *PureLemmas) Doc() Doc { return spaced(l.lemmas) }

// shapeOf is the same for statements that differ only in names.
func shapeOf(statement *logic.Term, symbols []logic.Symbol) string {
	var shape strings.Builder
	for _, s := range symbols {
		shape.WriteString(SymbolType(s) + ",")
	}
	statement.Walk(func(t *logic.Term) bool {
		shape.Write([]byte{byte(t.Op()), byte(t.Sort())})
		switch t.Op() {
		case logic.OpApp, logic.OpLen:
			shape.WriteString(strconv.Itoa(slices.Index(symbols, t.Symbol())) + ",")
		case logic.OpInt, logic.OpFloat:
			shape.WriteString(t.String() + ",")
		case logic.OpBound:
			shape.WriteString(strconv.Itoa(t.Index()) + ",")
		}
		return true
	})
	return shape.String()
}

func pureLemma(use PureUse, statement *logic.Term, premises []*pureHypothesis, root *pureStep) Doc {
	// A rehearsal shows which searches are written often enough to be named.
	rehearsal := newPureWriter(nil)
	rehearsal.script(nil, nil, root)

	w := newPureWriter(rehearsal.searches.written)
	header := append([]Doc{Text("Lemma " + use.Name)}, w.binders(use.Symbols)...)
	claim := w.Prop(statement).Doc

	script := []Doc{Text("arith.")}
	if !root.isLeaf() || slices.ContainsFunc(premises, (*pureHypothesis).split) {
		var intros []Doc
		for _, h := range premises {
			intros = append(intros, Text(w.pattern(h, false)))
		}
		script = w.script(nil, intros, root)
	}
	// A proof may mention symbols that the statement does not. Any value will do.
	for _, s := range w.free[len(use.Symbols):] {
		script = slices.Insert(script, 0, Text(fmt.Sprintf("assert (%s : %s) by exact %s.", w.names[s], SymbolType(s), anyValue(s))))
	}
	body := Concat(Nest(2, Line, sentences(script)), Line)
	return Concat(Group(Nest(2, Nest(2, Fill(header...)), Text(" :"), Line, claim, Text("."))),
		Newline, Group(Text("Proof."), body, Text("Qed.")))
}

func anyValue(s logic.Symbol) string {
	value := sorts[s.Sort].anyValue
	switch {
	case s.List:
		return "nil"
	case s.Arity > 0:
		return "(fun" + strings.Repeat(" _", s.Arity) + " => " + value + ")"
	}
	return value
}

// pureWriter holds the names of one lemma.
type pureWriter struct {
	Printer
	names      map[logic.Symbol]string
	free       []logic.Symbol  // those that no step introduces, in order of appearance
	inScope    map[string]bool // every name so far, and whether it is visible now
	hypotheses int
	searches   searchNames
}

func newPureWriter(rehearsed map[logic.Key]int) *pureWriter {
	w := &pureWriter{names: map[logic.Symbol]string{}, inScope: map[string]bool{}}
	w.searches = searchNames{written: map[logic.Key]int{}, rehearsed: rehearsed}
	w.Name = w.name
	return w
}

// stem is the name of a symbol, without what was added to make it unique.
func stem(s logic.Symbol) string {
	source, _, _ := strings.Cut(s.Name, "\x00")
	source, _, _ = strings.Cut(source, "'")
	return cmp.Or(strings.Join(identifiers(source), "_"), "x")
}

func (w *pureWriter) name(s logic.Symbol) string {
	if w.names[s] == "" {
		w.names[s] = allocate(stem(s), proofSeries, func(name string) bool {
			_, seen := w.inScope[name]
			return seen
		})
		w.inScope[w.names[s]] = true
		w.free = append(w.free, s)
	}
	return w.names[s]
}

// bind names a new variable until release is called.
func (w *pureWriter) bind(s logic.Symbol) (name string, release func()) {
	outer := w.names[s]
	name = allocate(stem(s), proofSeries, func(name string) bool { return w.inScope[name] })
	w.names[s], w.inScope[name] = name, true
	w.searches.forget(s)
	return name, func() { w.names[s], w.inScope[name] = outer, false }
}

// binders declares the symbols, neighbours of one type together.
func (w *pureWriter) binders(symbols []logic.Symbol) []Doc {
	var groups []Doc
	var names []string
	for i, s := range symbols {
		names = append(names, w.name(s))
		if i+1 == len(symbols) || SymbolType(symbols[i+1]) != SymbolType(s) {
			groups = append(groups, Text("("+strings.Join(names, " ")+" : "+SymbolType(s)+")"))
			names = nil
		}
	}
	return groups
}

// pattern names those parts of h that are used, or all of them if whole is set.
func (w *pureWriter) pattern(h *pureHypothesis, whole bool) string {
	var parts []string
	for ; h.split(); h = h.right {
		whole = whole || h.used()
		parts = append(parts, w.pattern(h.left, whole))
	}
	h.name = "_"
	if whole || h.used() {
		w.hypotheses++
		h.name = "H" + strconv.Itoa(w.hypotheses)
	}
	switch len(parts) {
	case 0:
		return h.name
	case 1:
		return "[" + parts[0] + " " + h.name + "]"
	}
	return "(" + strings.Join(append(parts, h.name), " & ") + ")"
}

// proof is h, put together again if it was split.
func (w *pureWriter) proof(h *pureHypothesis) Expr {
	switch {
	case h.definition != nil:
		term, _ := w.application(h.definition)
		return term
	case h.split():
		return Apply(Atom("conj"), w.proof(h.left), w.proof(h.right))
	}
	return Atom(h.name)
}

// appendNames adds the names under which Coq knows h.
func (h *pureHypothesis) appendNames(names []string) []string {
	if h.split() {
		return h.right.appendNames(h.left.appendNames(names))
	}
	return append(names, h.name)
}
