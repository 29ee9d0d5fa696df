package cfront_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// scope has the variables of each sort.
type scope map[string][]string

func (s scope) add(sort, name string) { s[sort] = append(slices.Clip(s[sort]), name) }

// writer expands the rules of the grammar.
type writer struct {
	*rand.Rand
	scope scope
}

func pick[T any](w *writer, options ...T) T { return options[w.IntN(len(options))] }

// newName is one that no variable in scope has, so that blocks and functions share names.
func (w *writer) newName() string {
	name := fmt.Sprint("t", len(w.scope["all"]))
	w.scope.add("all", name)
	return name
}

var (
	hole     = regexp.MustCompile(`<([@+]?)([a-zA-Z]+)(?::([A-Z]))?>`)
	required = regexp.MustCompile(`<@(\w+)`)
)

func (w *writer) choose(rules []string) string {
	for {
		rule := pick(w, rules...)
		if !slices.ContainsFunc(required.FindAllStringSubmatch(rule, -1), func(m []string) bool { return len(w.scope[m[1]]) == 0 }) {
			return rule
		}
	}
}

// expand fills the holes of a rule, with at most so many levels of operations and of blocks.
func (w *writer) expand(rule string, depth, nesting int) string {
	repeats, lines := map[string]string{}, strings.Split(rule, "\n")
	for i, line := range lines {
		var declared [][2]string
		lines[i] = hole.ReplaceAllStringFunc(line, func(found string) (filled string) {
			parts := hole.FindStringSubmatch(found)
			switch mark, sort := parts[1], parts[2]; {
			case repeats[sort] != "":
				return repeats[sort]
			case mark == "@":
				filled = pick(w, w.scope[sort]...)
			case mark == "+":
				filled = w.newName()
				declared = append(declared, [2]string{sort, filled})
			case isBlock.MatchString(found):
				filled = w.block(sort, nesting-1)
			case leaves[sort] == nil || expressions[sort] != nil && depth > 0 && w.IntN(3) > 0:
				filled = w.expand(w.choose(expressions[sort]), depth-1, 0)
			default:
				filled = w.expand(w.choose(leaves[sort]), 0, 0)
			}
			repeats[parts[3]] = filled
			return filled
		})
		for _, d := range declared {
			w.scope.add(d[0], d[1])
		}
	}
	return strings.Join(lines, " ")
}

var isBlock = regexp.MustCompile(`<(block|arm|round|loop)>`)

func (w *writer) block(kind string, nesting int) string {
	defer func(outer scope) { w.scope = outer }(w.scope)
	if w.scope = maps.Clone(w.scope); kind != "block" {
		w.scope["break"] = []string{"break"}
	}
	switch kind {
	case "loop":
		w.scope["continue"] = []string{"continue"}
	case "round":
		delete(w.scope, "continue")
	}
	text := "{\n"
	for range 1 + w.IntN(2) {
		text += w.statement(nesting)
	}
	return text + "}"
}

func (w *writer) statement(nesting int) string {
	rule := w.choose(statements)
	for nesting == 0 && isBlock.MatchString(rule) {
		rule = w.choose(statements)
	}
	if strings.HasPrefix(rule, "{") || strings.HasPrefix(rule, "for") {
		defer func(outer scope) { w.scope = outer }(w.scope)
		w.scope = maps.Clone(w.scope)
	}
	return w.expand(rule, 1+w.IntN(2), nesting) + "\n"
}

// The list h holds a hash of the integers that a run has seen.
const (
	see       = "#define SEE(e) do { unsigned long e_ = (e); *h = *h * 31 + e_; } while (0)\n"
	signature = "long f(int n, long k, unsigned u, double d, int *a, unsigned char *b, double *x, unsigned long *h)"
	claim     = `@spec%s
def claim(n: int, k: int, u: int, d: float, a0: list[int], b0: list[int], x0: list[float], h0: list[int]) -> None:
    a = a0.copy()
    b = b0.copy()
    x = x0.copy()
    h = h0.copy()
    r = lib.f(n, k, u, d, a, b, x, h)
    ensures(True)
`
)

// input has the arguments of a program in JSON.
type input []string

func (w *writer) input() input {
	list := func(count int, items ...string) string {
		picked := make([]string, count)
		for i := range picked {
			picked[i] = pick(w, items...)
		}
		return "[" + strings.Join(picked, ", ") + "]"
	}
	ints, longs := strings.Fields("0 1 1 2 3 5 9 -1 -2 -7"), strings.Fields("0 1 2 3 -1 -5")
	if w.IntN(4) == 0 {
		ints = append(ints, "2147483647", "-2147483648", "65536")
		longs = strings.Fields("9223372036854775807 -9223372036854775808 4294967296 -2147483649")
	}
	reals := strings.Fields("0.0 1.0 -1.5 0.3 2.0 7.0")
	return input{
		pick(w, "0", "1", "2", "3", "3", "4"), pick(w, longs...), pick(w, "0", "1", "2", "6", "4294967295"), pick(w, reals...),
		list(8, ints...), list(4, "0", "1", "2", "3", "128", "255"), list(4, reals...), "[0]",
	}
}

// program is a function that ends, with those that it calls.
type program struct {
	helpers, body string
	scope         scope
	inputs        []input

	source   string
	outcomes []outcome // for each input
}

// outcome is the failure of a run, or else its result and the items of its lists.
type outcome struct{ failure, numbers string }

func outcomeOf(spec *lang.Spec, in input) (o outcome) {
	r := run(spec, in)
	if r.Status != interp.Holds {
		return outcome{failure: fmt.Sprint(r.Failure)}
	}
	o.numbers = r.Results[0].String()
	for _, name := range []string{"a", "b", "x", "h"} {
		list, _ := r.Env.Lookup(name)
		for _, item := range list.Block().Items {
			switch {
			case name != "x":
				o.numbers += " " + item.String()
			case math.IsNaN(item.Float()):
				o.numbers += " 0"
			default:
				o.numbers += fmt.Sprint(" ", math.Float64bits(item.Float()))
			}
		}
	}
	return o
}

// accept translates and runs a program, unless lgtm refuses it. Some variables are left unread, to be dead code.
func (w *writer) accept(p *program) (refusal string) {
	ending := ""
	for _, sort := range []string{"number", "int", "counter", "small", "array", "ints", "pair", "nest", "grid", "cursor"} {
		for _, name := range p.scope[sort] {
			part := map[string]string{"array": "[1]", "ints": "[1]", "pair": ".c", "nest": ".v[1]", "grid": "[1][1]", "cursor": " - a"}[sort]
			if w.IntN(3) > 0 {
				ending += "SEE(" + name + part + "); "
			}
		}
	}
	for _, name := range p.scope["real"] {
		ending += "x[3] += " + name + "; "
	}
	p.source = p.helpers + signature + " {\nint i = 2;\n" + p.body + ending + "\nreturn 0;\n}\n"
	specs, fault := load(fmt.Sprintf(claim, ""), p.text())
	if fault != nil {
		return fault.Message
	}
	p.outcomes = nil
	for _, in := range p.inputs {
		p.outcomes = append(p.outcomes, outcomeOf(specs[0], in))
	}
	return ""
}

func (p *program) text() string { return headers + plainMacros + see + declarations + p.source }

func (p *program) returned() (count int) {
	for _, o := range p.outcomes {
		if o.failure == "" {
			count++
		}
	}
	return count
}

// extend adds a statement, or a function and a call of it.
func (w *writer) extend(p program) program {
	p.scope = maps.Clone(p.scope)
	if w.IntN(6) > 0 {
		w.scope = p.scope
		p.body += w.statement(2)
		return p
	}
	name := fmt.Sprint("f_", len(p.scope["helper"]))
	w.scope = scope{
		"counter": {"n"}, "number": {"k"}, "real": {"d"}, "ints": {"a", "b"}, "reals": {"x"}, "pair": {"p"}, "single": {"out"},
		"int": {"i"}, "helper": p.scope["helper"],
	}
	p.helpers += fmt.Sprintf("#define %s(...) %[1]s(h, __VA_ARGS__)\n", name) +
		fmt.Sprintf("static long (%s)(unsigned long *h, int n, long k, double d, int *a, int *b, double *x, pair p, int *out) {\n", name) +
		"int i = 1;\n" + w.statement(2) + w.statement(1) + w.expand("return AS(long, <int>);\n}", 1, 0) + "\n"
	w.scope = p.scope
	p.scope.add("helper", name)
	p.body += w.expand("SEE("+strings.Replace(expressions["call"][0], "<@helper>", name, 1)+");", 1, 0) + "\n"
	return p
}

// generate tries so many statements, and keeps those that lgtm accepts and that most inputs survive, as otherwise a long
// program would never get to its end. It gives that program, and two that end at statements that did not survive.
func generate(seed uint64, drafts int) (programs []program, refusals []string) {
	w := &writer{Rand: rand.New(rand.NewPCG(seed, 0))}
	kept := program{scope: scope{
		"counter": {"n"}, "number": {"k", "u"}, "int": {"i"}, "real": {"d"}, "ints": {"a"}, "array": {"b"}, "reals": {"x"},
	}}
	for range 5 {
		kept.inputs = append(kept.inputs, w.input())
	}
	for range drafts {
		longer := w.extend(kept)
		switch refusal := w.accept(&longer); {
		case refusal != "":
			refusals = append(refusals, refusal)
		case 2*longer.returned() > len(longer.inputs):
			kept = longer
		case len(programs) < 2:
			programs = append(programs, longer)
		}
	}
	if kept.source != "" {
		programs = append(programs, kept)
	}
	return programs, refusals
}
