// Package randarrays generates random kernels on NumPy's arrays, with arguments, for tests that compare one
// implementation of their semantics with another.
package randarrays

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"lgtm/kernel/lang"
)

// Mode is a variety of programs.
type Mode struct {
	Varying  bool // types may depend on the path
	Exact    bool // the spec has exact floats, and there is float32
	Compiled bool // by Numba
}

// Program is a source file whose spec runs the function `main` on copies of its arrays. Every loop ends.
type Program struct {
	Mode
	Source string
	Spec   *lang.Spec
	Params []Param
	Inputs []Input

	Drafts, Refusals int // statements that were tried, and those of them that lgtm refused
}

const indent = "    "

// draft is a program while it grows.
type draft struct {
	helpers, body string
	scope         scope
}

// Generate returns the program of a seed. It tries so many statements, and keeps those that lgtm accepts and that
// most inputs survive, as otherwise a long program would never get to its end. The last is kept even if all runs fail.
func Generate(seed uint64, mode Mode, drafts int) (Program, error) {
	w := &writer{Rand: rand.New(rand.NewPCG(seed, 0)), statements: statements}
	w.types = pick(w, palettes)
	if mode.Varying {
		w.statements = slices.Concat(w.statements, varyingStatements, varyingStatements, varyingStatements)
	}
	if mode.Exact {
		w.statements = slices.Concat(w.statements, exactStatements, exactStatements, exactStatements)
	}
	if mode.Compiled {
		w.statements = slices.DeleteFunc(slices.Clone(w.statements), func(rule string) bool { return strings.Contains(rule, "reversed") })
	} else {
		w.statements = slices.Concat(w.statements, uncompiledStatements)
	}
	p := Program{Mode: mode, Params: w.params(mode)}
	p.Inputs = w.inputs(p.Params, mode)
	kept := draft{scope: scope{"ints": {"a", "b"}, "floats": {"x"}, "flags": {"f"}, "matrix": {"t"}, "int": {"n"}}}
	if err := p.load(kept); err != nil {
		return p, err
	}
	for p.Drafts < drafts {
		p.Drafts++
		longer, tried := w.extend(kept, mode), p
		if tried.load(longer) != nil {
			p.Refusals++
		} else if p.Drafts == drafts || tried.mostlyReturns() {
			kept, p = longer, tried
		}
	}
	return p, nil
}

func (p *Program) mostlyReturns() bool {
	returned := 0
	for _, input := range p.Inputs {
		if p.Run(input).Failure == "" {
			returned++
		}
	}
	return 2*returned > len(p.Inputs)
}

// extend adds a statement, or a new function and two calls of it.
func (w *writer) extend(d draft, mode Mode) draft {
	d.scope = maps.Clone(d.scope)
	if w.scope = d.scope; !w.oneIn(10) {
		d.body += w.statement(indent, 2)
		return d
	}
	name := w.newName("helper")
	for _, arguments := range []string{"<ints>, x, f, t, R", "<@ints>.astype(<type>), x, f, k=k, R=R, t=t, n=<int>"} {
		call, declared := w.line("<+cut>, <+int> = "+name+"("+arguments+")\n", 1, map[string]string{})
		d.body += indent + call
		for _, v := range declared {
			d.scope.add(v[0], v[1])
		}
	}
	w.scope = scope{"ints": {"a"}, "floats": {"x"}, "flags": {"f"}, "matrix": {"t"}, "int": {"n"}}
	body := w.statement(indent, 1)
	if mode.Varying && w.oneIn(2) {
		early, _ := w.line("if <bool>: return <cut>.copy(), <int>\n", 1, map[string]string{})
		body += indent + early
	}
	result, _ := w.line(pick(w, []string{"return <cut>, <int>", "return <cut>.copy(), <int>"}), 1, map[string]string{})
	d.helpers += mode.define(fmt.Sprintf("def %s(a, x, f, t, R, n=3, k=1):\n%s%s%s", name, body, indent, result))
	return d
}

func (m Mode) define(def string) string {
	if m.Compiled {
		def = "@njit\n" + def
	}
	return "\n\n" + def + "\n"
}

// source has `main` return all its variables.
func (p *Program) source(d draft) string {
	var results, params []string
	for _, sort := range slices.Sorted(maps.Keys(d.scope)) {
		for _, name := range d.scope[sort] {
			if !slices.Contains([]string{"int", "float", "bool", "pair"}, sort) {
				name += ".copy()"
			}
			results = append(results, name)
		}
	}
	text := "import numpy as np\nfrom numpy.typing import NDArray\n"
	if p.Compiled {
		text += "from numba import njit\n"
	}
	text += "from lgtm import ensures, record, spec\nfrom lgtm.arrays import Matrix\n"
	for _, def := range library {
		if name, _, _ := strings.Cut(def[len("def "):], "("); strings.Contains(d.helpers+d.body, name+"(") {
			text += p.define(def)
		}
	}
	text += d.helpers + p.define("def main(a, b, x, f, t, R, n, k):\n"+d.body+indent+"return "+strings.Join(results, ", "))
	copies := ""
	for _, param := range p.Params {
		if params = append(params, param.Name+": "+param.annotation()); param.Axes > 0 {
			copies += fmt.Sprintf("%s%s1 = %[2]s.copy()\n", indent, param.Name)
		}
	}
	options, record := "", "record(data=d1, shape=(k, 2))"
	if p.Exact {
		options = `(floats="exact")`
	}
	if p.Compiled {
		record = "d1"
	}
	return text + fmt.Sprintf("\n\n@spec%s\ndef claim(%s) -> None:\n%s    r = main(a1, b1, x1, f1, t1, %s, n, k)\n    ensures(True)\n",
		options, strings.Join(params, ", "), copies, record)
}
