package lower

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

var nowhere lang.Pos

// script writes the steps of a function of the integer n and the list a. Its variables are integers.
type script struct{ *Builder }

func newScript(t *testing.T) script {
	b := &Builder{Reserved: func(string) bool { return false }}
	b.Report = func(_ lang.Pos, format string, args ...any) { t.Errorf(format, args...) }
	b.Reset()
	return script{b}
}

func (s script) v(name string) *lang.Expr { return s.Variable(name, lang.Int, nowhere) }

func (s script) set(name string, e *lang.Expr) { s.Set(s.v(name).Name, e, nowhere) }

func (s script) add(name string, n int64) { s.set(name, Plus(s.v(name), lit(n))) }

func (s script) item(i *lang.Expr) *lang.Expr {
	return Node(lang.Index, lang.Int, nowhere, s.Variable("a", lang.IntList, nowhere), i)
}

// note appends a digit to a[0].
func (s script) note(e *lang.Expr) { s.Store(s.item(lit(0)), Plus(Times(s.item(lit(0)), lit(10)), e)) }

func (s script) when(condition *lang.Expr, then func()) {
	step := s.Command(lang.If, nowhere, condition)
	step.Body = s.Aside(then)
}

func (s script) while(condition *lang.Expr, body func()) {
	s.While(Branch{Value: condition}, s.Aside(body), nowhere)
}

func (s script) landing(flag string, body func(end *Label)) {
	end := &Label{Flag: s.Variable(flag, lang.Bool, nowhere).Name}
	s.Land(end, s.Aside(func() { body(end) }), nowhere)
}

func lit(n int64) *lang.Expr { return Int(n, nowhere) }

func (s script) function(body func()) *lang.Func {
	f := &lang.Func{Params: []lang.Param{{Name: s.v("n").Name, Type: lang.Int}, {Name: "a", Type: lang.IntList, Written: true}}}
	_, bind := s.Analyse(f, s.Tidy(f.Params, s.Aside(body), nowhere))
	bind()
	return f
}

// notes runs a function on a = [0, 3].
func notes(f *lang.Func, n int64) string {
	a := interp.List([]interp.Value{interp.Int(0), interp.Int(3)})
	if _, err := interp.NewMachine(100_000).Call(f, []interp.Value{interp.Int(n), a}); err != nil {
		return "fails"
	}
	return a.Block().Items[0].String()
}

func count(f *lang.Func, kinds ...lang.Kind) (n int) {
	f.Body.Walk(func(c *lang.Cmd) {
		if slices.Contains(kinds, c.Kind) {
			n++
		}
	})
	return n
}

func TestWhileBecomesForOnlyIfItCounts(t *testing.T) {
	counting := func(from int64, op lang.Op, by int64) func(script) {
		return func(s script) {
			s.set("i", lit(from))
			s.while(Test(op, s.v("i"), s.v("n")), func() { s.note(s.v("i")); s.add("i", by) })
		}
	}
	upTo := func(s script, end *lang.Expr, body func()) {
		s.set("i", lit(1))
		s.while(Test(lang.Gt, end, s.v("i")), body)
	}
	for name, c := range map[string]struct {
		write   func(script)
		counted bool
		want    string // for n = 3
	}{
		"below":      {counting(1, lang.Lt, 1), true, "12"},
		"up to":      {counting(1, lang.Le, 2), true, "13"},
		"above":      {counting(5, lang.Gt, -1), true, "54"},
		"down to":    {counting(5, lang.Ge, -1), true, "543"},
		"unequal":    {counting(1, lang.Ne, 1), false, "12"},
		"wrong way":  {counting(1, lang.Lt, -1), false, "fails"},
		"read after": {func(s script) { counting(1, lang.Lt, 1)(s); s.note(s.v("i")) }, false, "123"},
		"late read":  {func(s script) { upTo(s, s.v("n"), func() { s.add("i", 1); s.note(s.v("i")) }) }, false, "23"},
		"moving end": {func(s script) { upTo(s, s.v("n"), func() { s.note(s.v("n")); s.add("n", -1); s.add("i", 1) }) }, false, "3"},
		"stored end": {func(s script) {
			upTo(s, s.item(lit(1)), func() { s.note(s.v("i")); s.Store(s.item(lit(1)), lit(0)); s.add("i", 1) })
		}, false, "1"},
		"continue": {func(s script) {
			upTo(s, s.v("n"), func() {
				s.note(s.v("i"))
				s.when(Test(lang.Eq, s.item(lit(0)), lit(1)), func() { s.Command(lang.Continue, nowhere) })
				s.add("i", 1)
			})
		}, false, "112"},
		"start changes": {func(s script) {
			s.set("i", s.v("n"))
			s.add("n", 2)
			s.while(Test(lang.Lt, s.v("i"), s.v("n")), func() { s.note(s.v("i")); s.add("i", 1) })
		}, true, "34"},
	} {
		s := newScript(t)
		f := s.function(func() { c.write(s) })
		if got, counted := notes(f, 3), count(f, lang.For) == 1; got != c.want || counted != c.counted {
			t.Errorf("%s: %s, counted %t", name, got, counted)
		}
	}
}

func TestTidyDropsOnlyWhatCannotMatter(t *testing.T) {
	for name, c := range map[string]struct {
		write    func(script)
		commands int // that set or branch
		want     string
	}{
		"unread":       {func(s script) { s.set("x", s.v("n")); s.set("y", s.v("x")) }, 0, "0"},
		"overwritten":  {func(s script) { s.set("x", lit(1)); s.set("x", lit(2)); s.note(s.v("x")) }, 1, "2"},
		"idle branch":  {func(s script) { s.when(Test(lang.Lt, s.v("n"), lit(5)), func() { s.set("x", lit(1)) }) }, 0, "0"},
		"failing item": {func(s script) { s.set("x", s.item(s.v("n"))) }, 1, "fails"},
		"failing test": {func(s script) { s.when(Nonzero(s.item(s.v("n"))), func() {}) }, 1, "fails"},
		"zero divisor": {func(s script) { s.set("x", Node(lang.Div, lang.Int, nowhere, s.v("n"), lit(0))) }, 1, "fails"},
		"never set":    {func(s script) { s.note(Plus(s.v("x"), lit(1))) }, 1, "1"},
		"next round": {func(s script) {
			s.set("x", lit(1))
			s.Loop(s.v("n"), nowhere, func(k *lang.Expr) { s.note(s.v("x")); s.set("x", k) })
		}, 2, "101"},
	} {
		s := newScript(t)
		f := s.function(func() { c.write(s) })
		if got, commands := notes(f, 3), count(f, lang.Let, lang.Alloc, lang.Assign, lang.If); got != c.want || commands != c.commands {
			t.Errorf("%s: %s, with %d commands", name, got, commands)
		}
	}
}

func TestAJumpFromABranchNeedsNoFlag(t *testing.T) {
	s := newScript(t)
	f := s.function(func() {
		s.landing("done", func(end *Label) {
			s.when(Nonzero(s.v("n")), func() { s.note(lit(1)); s.Jump(end, nowhere) })
			s.note(lit(2))
		})
		s.note(lit(3))
	})
	if notes(f, 1) != "13" || notes(f, 0) != "23" || count(f, lang.Let, lang.Alloc) > 0 {
		t.Errorf("%s and %s, with %d variables", notes(f, 1), notes(f, 0), count(f, lang.Let, lang.Alloc))
	}
}

// jumper writes random steps, each with a Go function that does the same and gives the label that it jumps to.
type jumper struct {
	script
	*rand.Rand
	digits strings.Builder
}

func (j *jumper) block(labels []*Label, depth int) func() *Label {
	var steps []func() *Label
	for range 1 + j.IntN(3) {
		steps = append(steps, j.step(labels, depth))
	}
	return func() *Label {
		for _, step := range steps {
			if to := step(); to != nil {
				return to
			}
		}
		return nil
	}
}

func (j *jumper) step(labels []*Label, depth int) func() *Label {
	var body func() *Label
	switch kind := j.IntN(6); {
	case kind == 0 && len(labels) > 0:
		to := labels[j.IntN(len(labels))]
		j.Jump(to, nowhere)
		return func() *Label { return to }
	case kind <= 1 || depth == 0:
		digit := 1 + j.Int64N(9)
		j.note(lit(digit))
		return func() *Label { fmt.Fprint(&j.digits, digit); return nil }
	case kind == 2:
		j.Loop(lit(2), nowhere, func(*lang.Expr) { body = j.block(labels, depth-1) })
		return func() *Label {
			if to := body(); to != nil {
				return to
			}
			return body()
		}
	case kind == 3:
		var here *Label
		j.landing(fmt.Sprint("done", depth), func(end *Label) { here, body = end, j.block(append(slices.Clip(labels), end), depth-1) })
		return func() *Label {
			if to := body(); to != here {
				return to
			}
			return nil
		}
	}
	var otherwise func() *Label
	odd := j.Command(lang.If, nowhere, Nonzero(Node(lang.Mod, lang.Int, nowhere, j.item(lit(0)), lit(2))))
	odd.Body = j.Aside(func() { body = j.block(labels, depth-1) })
	odd.Else = j.Aside(func() { otherwise = j.block(labels, depth-1) })
	return func() *Label {
		if digits := j.digits.String(); digits[len(digits)-1]%2 == 1 {
			return body()
		}
		return otherwise()
	}
}

func TestRandomJumpsLandAtTheirLabels(t *testing.T) {
	breaks := 0
	for seed := range uint64(500) {
		j := &jumper{script: newScript(t), Rand: rand.New(rand.NewPCG(seed, 0))}
		j.digits.WriteString("1")
		f := j.function(func() {
			j.note(lit(1))
			j.block(nil, 4)()
		})
		if breaks += count(f, lang.Break); notes(f, 0) != j.digits.String() {
			t.Errorf("seed %d: %s, not %s", seed, notes(f, 0), j.digits.String())
		}
	}
	if breaks < 50 {
		t.Errorf("only %d jumps leave a loop", breaks)
	}
}
