package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/sums"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// Family is what symbolic execution shows of a family's runs. Its terms are
// about the run at Index.
type Family struct {
	rules.Run
	Number  int
	Index   []*logic.Term
	Meaning *logic.Term // the result in closed form; nil if there is none

	witnesses algebra.Terms // where its searches stop
	payloads  algebra.Terms // the reads at a witness that make up the result
	calls     []call
}

type call struct {
	callee *lang.Func
	args   []rules.Value
}

// EnterRun lets new variables range over the indices of r.
func EnterRun(c model.Context, r rules.Run) (model.Context, []*logic.Term) {
	var index []*logic.Term
	cursors := c.Cursors
	for level, size := range r.Sizes {
		var i *logic.Term
		c, i = c.Variable(r.Component.Levels[level].Name, logic.Int)
		c, index = c.Span(i, logic.Zero, logic.Apply(size, index...)), append(index, i)
	}
	c.Cursors = cursors
	return c, index
}

func (e *Engine) summarise(number int, root model.Context) *Family {
	f := &Family{Run: e.Claim.Runs[number], Number: number}
	c, index := EnterRun(root, f.Run)
	for _, level := range f.Component.Levels {
		f.Index = append(f.Index, logic.Placeholder(level.Name, logic.Int))
	}
	general := func(t *logic.Term) *logic.Term { return substitute(t, index, f.Index) }
	var calls []call
	e.calls = &calls
	unlessStuck(func() {
		end := e.call(f.Component.Callee, f.ArgsAt(index), State{Context: c, Heap: f.Heap}, 0).merge(c)
		for _, made := range calls {
			made.args = slices.Clone(made.args)
			for n, arg := range made.args {
				if arg.Term != nil {
					made.args[n].Term = general(arg.Term)
				}
			}
			f.calls = append(f.calls, made)
		}
		if end.value.Term != nil {
			if result := end.state.history.closeOver(end.value.Term, c, end.state.Context); within(c, result) {
				f.Meaning = general(result)
			}
		}
	})
	e.calls = nil
	if f.Meaning != nil {
		e.Prover.Meanings[*f.Result] = f.Over(func(at []*logic.Term) *logic.Term { return f.At(f.Meaning, at) })
		f.witnesses = algebra.Subterms(algebra.Is(logic.OpFirst), f.Meaning)
		f.findPayloads(f.Meaning)
	}
	return f
}

func substitute(t *logic.Term, variables, values []*logic.Term) *logic.Term {
	s := logic.Substitution{}
	for i, v := range variables {
		if values[i] != nil {
			s[v.Symbol()] = values[i]
		}
	}
	return s.Apply(t)
}

// At is a term about the run at Index, for the run at another index. A nil index stays.
func (f *Family) At(t *logic.Term, at []*logic.Term) *logic.Term { return substitute(t, f.Index, at) }

// Summary says what each run returns, if that has a closed form.
func (f *Family) Summary() *logic.Term {
	return f.Over(func(at []*logic.Term) *logic.Term {
		if f.Meaning == nil {
			return logic.True
		}
		return logic.Eq(logic.App(*f.Result, at...), f.At(f.Meaning, at))
	})
}

func (f *Family) findPayloads(t *logic.Term) {
	switch {
	case t.Op() == logic.OpIte:
		f.findPayloads(t.Arg(1))
		f.findPayloads(t.Arg(2))
	case algebra.IsRead(t) && algebra.Contains(t, f.witnesses.Has):
		f.payloads.Add(t)
	}
}

// Stored lists what the run at an index might return if its search stops at one of the cursors.
func (f *Family) Stored(at, cursors []*logic.Term) []*logic.Term {
	var values []*logic.Term
	for _, payload := range f.payloads {
		for _, cursor := range slices.Backward(cursors) {
			values = append(values, f.At(algebra.Rewrite(payload, func(u *logic.Term) *logic.Term {
				if f.witnesses.Has(u) {
					return cursor
				}
				return nil
			}), at))
		}
	}
	return values
}

// maxIndexTrials bounds the indices that are tested for one purpose.
const maxIndexTrials = 600

// locate completes a partial index of f so that accept holds. The missing
// parts come from the cursors of c, and from where value stands in the data.
func (f *Family) locate(c model.Context, partial []*logic.Term, value *logic.Term, accept func(at []*logic.Term) bool) []*logic.Term {
	trials := 0
	clues := f.Meaning
	if clues == nil {
		clues = logic.Zero
	}
	var complete func(at []*logic.Term, order []int) []*logic.Term
	complete = func(at []*logic.Term, order []int) []*logic.Term {
		if len(order) == 0 {
			if trials++; accept(at) {
				return at
			}
			return nil
		}
		var unknown []logic.Symbol
		for _, level := range order[1:] {
			unknown = append(unknown, f.Index[level].Symbol())
		}
		candidates := sums.Suggest(f.At(clues, at), f.Index[order[0]], unknown, value, c.Cursors)
		candidates.Add(algebra.Subterms(func(u *logic.Term) bool { return algebra.IsInt(u) && u.Op() != logic.OpInt }, value).BySize()...)
		for _, candidate := range candidates {
			if trials > maxIndexTrials {
				break
			}
			longer := slices.Clone(at)
			if longer[order[0]] = candidate; !c.Passes(logic.Le(logic.Zero, candidate)) {
				continue
			}
			if found := complete(longer, order[1:]); found != nil {
				return found
			}
		}
		return nil
	}
	var missing []int
	for level, i := range partial {
		if i == nil {
			missing = append(missing, level)
		}
	}
	if found := complete(partial, missing); found != nil || len(missing) < 2 {
		return found
	}
	slices.Reverse(missing)
	trials = 0
	return complete(partial, missing)
}

// has says that at is an index of f.
func (f *Family) has(at []*logic.Term) *logic.Term { return logic.And(f.InRange(at)...) }

func (e *Engine) families() []*Family {
	return slices.DeleteFunc(slices.Clone(e.Families), func(f *Family) bool { return f == nil || f.Result == nil })
}

// Permutations lists, as the sums of their keys, the searches of accessors for
// an index that never fail in the samples of c.
func (e *Engine) Permutations(c model.Context) algebra.Terms {
	var searches algebra.Terms
	for _, f := range e.families() {
		for _, witness := range f.witnesses {
			k, hit := algebra.Open(witness.Arg(2))
			for _, i := range f.Index {
				key, ok := algebra.Pinned(hit, i)
				if !ok {
					continue
				}
				keys := logic.Sum(witness.Arg(0), witness.Arg(1), logic.Bind(k, key))
				found := f.ForAll(func(at []*logic.Term) *logic.Term { return f.At(logic.Lt(witness, witness.Arg(1)), at) })
				if within(c, keys) && len(c.Samples) > 0 && c.Passes(found) {
					searches.Add(keys)
				}
			}
		}
	}
	return searches
}

// Inverses says of each family, the other way round, that each stored item is
// the result of the run with its keys. That is of use where a formula asks for
// some run, which no term names.
func (e *Engine) Inverses() []*logic.Term {
	var claims []*logic.Term
	for _, f := range e.families() {
		if len(f.witnesses) == 0 {
			continue
		}
		at, claim := slices.Clone(f.Index), logic.Eq(logic.App(*f.Result, f.Index...), f.Meaning)
		claim = logic.Implies(f.has(at), claim)
		var searches [][3]*logic.Term
		for witnesses := f.witnesses.BySize(); len(witnesses) > 0; {
			witness, position := witnesses[0], logic.Placeholder("p", logic.Int)
			hit := logic.Apply(witness.Arg(2), position)
			change := func(from, to *logic.Term) {
				claim = algebra.Replace(claim, from, to)
				for n := range witnesses {
					witnesses[n] = algebra.Replace(witnesses[n], from, to)
				}
			}
			change(witness, position)
			for level, i := range f.Index {
				if key, ok := algebra.Pinned(hit, i); ok && at[level] != nil {
					at[level] = nil
					change(i, key)
				}
			}
			witnesses, searches = witnesses[1:], append(searches, [3]*logic.Term{position, witness.Arg(0), witness.Arg(1)})
		}
		for _, s := range slices.Backward(searches) {
			claim = logic.All(s[1], s[2], logic.Bind(s[0], algebra.Given(claim, logic.Lt(s[0], s[2]))))
		}
		for level, i := range slices.Backward(at) {
			if i != nil {
				claim = logic.All(logic.Zero, logic.Apply(f.Sizes[level], f.Index[:level]...), logic.Bind(i, claim))
			}
		}
		if !algebra.MentionsAny(claim, logic.Symbols(f.Index...)) {
			claims = append(claims, claim)
		}
	}
	return claims
}
