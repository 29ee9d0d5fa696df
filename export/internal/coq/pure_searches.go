package coq

import (
	"slices"
	"strconv"

	"lgtm/kernel/logic"
)

// searchNames abbreviates the First terms that a script would write again and again.
type searchNames struct {
	written, rehearsed map[logic.Key]int // how often each is written, so far and in the whole script
	defined            []*searchName     // in scope
	pending            []Doc             // definitions that the next sentence needs
	count              int
}

type searchName struct {
	search, variable *logic.Term // search is nil once its variables mean something else
	release          func()
}

func (n *searchNames) forget(s logic.Symbol) {
	for _, name := range n.defined {
		if name.search != nil && name.search.Mentions(s) {
			name.search = nil
		}
	}
}

// enterBlock keeps the names that are defined from now on until leave is called.
func (w *pureWriter) enterBlock() (leave func()) {
	outer := len(w.searches.defined)
	return func() {
		for _, name := range w.searches.defined[outer:] {
			name.release()
		}
		w.searches.defined = w.searches.defined[:outer]
	}
}

// abbreviate replaces the frequent searches in t by names, which it defines if need be.
func (w *pureWriter) abbreviate(t *logic.Term) *logic.Term {
	n := &w.searches
	frequent := false
	if t.Op() == logic.OpFirst && t.Closed() {
		n.written[t.Key()]++
		known := slices.IndexFunc(n.defined, func(d *searchName) bool { return d.search != nil && logic.Equal(d.search, t) })
		if known >= 0 {
			return n.defined[known].variable
		}
		frequent = n.rehearsed[t.Key()] > n.written[t.Key()]
	}
	args := t.Args()
	for i, arg := range args {
		args[i] = w.abbreviate(arg)
	}
	if !frequent {
		return t.With(args...)
	}
	n.count++
	variable := logic.Var("w\x00 "+strconv.Itoa(n.count), logic.Int) // no source name or placeholder
	body := w.Value(t.With(args...))
	name, release := w.bind(variable.Symbol())
	n.defined = append(n.defined, &searchName{t, variable, release})
	n.pending = append(n.pending, sentence(Text("pose"), Concat(Text("("+name+" := "), body.Doc, Text(")"))))
	return variable
}

func (w *pureWriter) prop(t *logic.Term) Expr { return w.Prop(w.abbreviate(t)) }

func (w *pureWriter) value(t *logic.Term) Expr { return w.Value(w.abbreviate(t)) }

func (w *pureWriter) condition(t *logic.Term) Expr {
	t = w.abbreviate(t)
	return w.scope(t).condition(t)
}
