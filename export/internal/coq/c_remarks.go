package coq

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"lgtm/kernel/lang"
)

func inC(pos lang.Pos) bool { return pos.File != nil && pos.File.LoadedAs != "" }

func callsC(spec *lang.Spec) bool {
	return slices.ContainsFunc(spec.Components, func(c *lang.Component) bool { return inC(c.Callee.Pos) })
}

// madeNames explains the variables that the translation of C adds. The first pattern that matches a name counts.
var madeNames = []struct {
	pattern *regexp.Regexp
	local   bool // a parameter of such a name is a field
	meaning string
}{
	{regexp.MustCompile(`^fresh'\d+$`), false, "is what fresh memory starts with"},
	{regexp.MustCompile(`^fresh'used$`), false, "counts the items of fresh memory so far"},
	{regexp.MustCompile(`^return\.`), false, "is a list that receives that part of the result"},
	{regexp.MustCompile(`\.at$`), true, "is where that pointer stands in its array"},
	{regexp.MustCompile(`\.row$`), true, "is a field, or where the row that a pointer is in starts"},
	{regexp.MustCompile(`\.null$`), true, "says whether that pointer is null"},
	{regexp.MustCompile(`\.set$`), true, "says whether that object has been given a value"},
	{regexp.MustCompile(`\.live$`), true, "says whether that memory is still allocated"},
	{regexp.MustCompile(`\.result$`), true, "is the result of a call that is written out in place"},
	{regexp.MustCompile(`(\.returned|'done|^continue')'*$`), true, "says whether that jump has been taken"},
	{regexp.MustCompile(`\.`), false, "is one part of a struct or an array: each has a variable of its own"},
	{regexp.MustCompile(`'$`), true, "is a variable whose name in the source is also that of another"},
}

func meaningOf(name string, parameter bool) string {
	for _, made := range madeNames {
		if (!made.local || !parameter) && made.pattern.MatchString(name) {
			return made.meaning
		}
	}
	return ""
}

// remarksOnC tells a reader how a program differs from its source, with one example of each kind of name.
func (d *Definitions) remarksOnC(f *lang.Func) Doc {
	if !inC(f.Pos) {
		return Doc{}
	}
	var remarks, names []string
	if first, again := d.translated[f.Pos]; again {
		remarks = append(remarks, "The same function as "+first+", translated for other arguments.")
	} else {
		d.translated[f.Pos] = d.funcs[f].String()
	}
	for _, p := range f.Params {
		names = append(names, p.Name)
	}
	resizes := false
	f.Body.Walk(func(c *lang.Cmd) { names, resizes = append(names, c.Name), resizes || c.Kind == lang.Resize })
	explained := map[string]bool{"": true}
	for i, name := range names {
		if meaning := meaningOf(name, i < len(f.Params)); !explained[meaning] {
			explained[meaning], remarks = true, append(remarks, "`"+name+"` "+meaning+".")
		}
	}
	if resizes {
		remarks = append(remarks, "`List.resize(a, b, n, z)` makes `a` the first n items of `b`, padded with z.")
	}
	return comments(remarks)
}

// remarksOnC explains what the statement has and the spec's source does not.
func (w *statementWriter) remarksOnC() Doc {
	if !callsC(w.spec) {
		return Doc{}
	}
	var remarks, powers, arbitrary, spare []string
	if len(w.spec.Implied) > 0 {
		remarks = append(remarks, "The premises marked `implied` say that numbers fit their types, and lists fit in memory.")
	}
	for _, word := range identifiers(w.premises(false).Flat()) {
		if n, ok := new(big.Int).SetString(word, 10); ok && n.BitLen() > 16 && uint(n.BitLen()-1) == n.TrailingZeroBits() {
			if power := fmt.Sprintf("%s = 2^%d", word, n.BitLen()-1); !slices.Contains(powers, power) {
				powers = append(powers, power)
			}
		}
	}
	for i, p := range w.spec.Params {
		if w.spec.Signature != nil && slices.Contains(w.spec.Signature.Arbitrary, p.Name) {
			arbitrary = append(arbitrary, w.Params[i].Name)
		} else if strings.HasPrefix(p.Name, "spare'") {
			spare = append(spare, w.Params[i].Name)
		}
	}
	remark := func(format string, items []string) {
		if len(items) > 0 {
			remarks = append(remarks, fmt.Sprintf(format, strings.Join(items, ", ")))
		}
	}
	remark("%s.", powers)
	remark("The claim holds whatever fresh memory starts with: %s.", arbitrary)
	remark("The parts of a result overwrite copies of %s. A number is item 0.", spare)
	return comments(remarks)
}

func comments(remarks []string) Doc {
	var lines []Doc
	for _, remark := range remarks {
		lines = append(lines, Text(Comment(remark)), Newline)
	}
	return Concat(lines...)
}
