package cfront

import (
	"regexp"
	"slices"
	"strings"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// wording has what messages need of the source of a function, and of all that it calls.
type wording struct {
	items     map[lang.Pos]string // the access to a number at each place
	variables map[string][]*csyntax.Type
	read      map[*csyntax.Function]bool
}

func wordingOf(function *csyntax.Function) wording {
	w := wording{map[lang.Pos]string{}, map[string][]*csyntax.Type{}, map[*csyntax.Function]bool{}}
	w.function(function)
	return w
}

// worded is a refusal to translate a function, with the names of C.
func (r *Refusal) worded(function *csyntax.Function) *Refusal {
	return &Refusal{r.Pos, wordingOf(function).message(r.Message)}
}

// word gives the checks and the accesses of a translation the words of C.
func word(translated *lang.Func, function *csyntax.Function) {
	w := wordingOf(function)
	access := func(operands []*lang.Expr, pos lang.Pos) {
		list := *operands[0]
		list.Access, operands[0] = &lang.Access{Item: w.items[pos], List: w.object(list.Name)}, &list
	}
	translated.Body.Walk(func(c *lang.Cmd) {
		for _, e := range slices.Concat(c.Args, []*lang.Expr{c.Range.Lo, c.Range.Hi}) {
			lower.Walk(e, func(e *lang.Expr) {
				if e.Op == lang.Index {
					access(e.Args, e.Pos)
				}
			})
		}
		if c.Kind == lang.Store {
			access(c.Args, c.Pos)
		}
		if c.Why != "" {
			c.Why = w.message(c.Why)
			c.Fault = fault(c.Why)
		}
	})
}

var quotedName = regexp.MustCompile("`[\\pL_][\\pL\\pN_.']*`")

// message respells the objects that a text names.
func (w wording) message(text string) string {
	return quotedName.ReplaceAllStringFunc(text, func(name string) string { return "`" + w.object(strings.Trim(name, "`")) + "`" })
}

func (w wording) function(f *csyntax.Function) {
	if f != nil && f.Body != nil && !w.read[f] {
		w.read[f] = true
		for _, param := range f.Params {
			w.variable(param)
		}
		w.statement(f.Body)
	}
}

func (w wording) variable(v *csyntax.Variable) {
	w.variables[v.Name] = append(w.variables[v.Name], v.Type)
	w.exprs(v.Init, v.Length)
}

func (w wording) statement(s *csyntax.Stmt) {
	if w.exprs(s.Value, s.Next); s.Variable != nil {
		w.variable(s.Variable)
	}
	for _, inner := range s.Body {
		w.statement(inner)
	}
}

func (w wording) exprs(exprs ...*csyntax.Expr) {
	for _, e := range exprs {
		if e == nil {
			continue
		}
		item := e
		if e.Kind == csyntax.Assign || e.Kind == csyntax.Update {
			item = e.Args[0]
		}
		if item.Kind == csyntax.Deref && item.Type.IsNumber() {
			if other, taken := w.items[e.Pos]; taken && other != item.String() {
				w.items[e.Pos] = ""
			} else {
				w.items[e.Pos] = item.String()
			}
		}
		w.exprs(e.Args...)
		w.function(e.Callee)
	}
}

// object spells a name of the core, such as t.indices.0, as C does.
func (w wording) object(core string) string {
	steps := strings.Split(strings.ReplaceAll(core, "'", ""), ".")
	for _, t := range w.variables[steps[0]] {
		if text, fits := selection(t, steps[1:]); fits {
			return steps[0] + text
		}
	}
	return strings.Join(steps, ".")
}

// selection writes the steps from an object of type t to a part of it, if it has that part.
func selection(t *csyntax.Type, steps []string) (text string, fits bool) {
	for _, step := range steps {
		if t.Elem != nil && strings.Trim(step, "0123456789") == "" {
			text, t = text+"["+step+"]", t.Elem
			continue
		}
		operator := "."
		if t.Kind == csyntax.Pointer {
			operator, t = "->", t.Elem
		}
		at := slices.IndexFunc(t.Fields, func(field csyntax.Field) bool { return field.Name == step })
		if at < 0 {
			return "", false
		}
		text, t = text+operator+step, t.Fields[at].Type
	}
	return text, true
}

// opposites turn what a check claims into what has happened if it fails. The first that a claim has is taken.
var opposites = [][2]string{
	{"` is not ", "` is "}, {"no pointer in ", "a pointer in "}, {"` fits ", "` does not fit "},
	{"` fit ", "` do not all fit "}, {"` has been given a value", "` is read before it is given a value"},
	{"` is in range", "` is out of range"}, {"` stays within ", "` goes outside "}, {"` holds", "` is false"},
	{"` returns a value", "` ends without returning a value"}, {"` do not overlap", "` overlap"},
	{"` go to different items", "` go to one item, in an order that C leaves open"},
	{"` shifts no ", "` shifts a "}, {"` frees memory that this run has ", "` frees memory that this run has not "},
	{"` is a whole ", "` is not a whole "}, {"` is positive", "` is not positive"},
	{"` is given the start", "` is not given the start"}, {" is below 2**63 bytes", " is 2**63 bytes or more"},
}

func fault(claim string) string {
	for _, pair := range opposites {
		if strings.Contains(claim, pair[0]) {
			return strings.Replace(claim, pair[0], pair[1], 1)
		}
	}
	return "it is false that " + claim
}
