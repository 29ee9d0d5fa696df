package refute

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

const (
	maxLength = 1 << 17
	nodeCost  = 3 // steps for turning one operation into constraints, to match the interpreter's pace
)

// attempt is one try at building arguments that meet a precondition. It turns the formulas
// into constraints on unknowns, and chooses a value only when it cannot go on without: for
// the bound of a range, an index or a factor. So the rows of a format get their lengths first,
// and the lengths and dimensions follow from them. It never goes back; its caller starts afresh.
type attempt struct {
	store
	random *rand.Rand
	style  *style
	budget int
	exact  bool // the floats are rationals, which it chooses among the doubles
	whole  bool // and among the integers, so that they are unknowns like those

	// topDown has it settle on one alternative of a disjunction before it builds any, and choose dimensions before lengths.
	topDown bool

	parked     []task
	blocked    *need
	conditions []*constraint
	failed     bool

	sizesTaken     []float64
	growth         float64 // added to sizes after the items did not fit
	hasTotals      bool    // the precondition has a sum
	integersChosen bool
}

// task is a formula that must have the value want.
type task struct {
	formula *lang.Expr
	env     *binding
	want    bool
	waits   *need
}

// run returns the arguments, or nil if the attempt has failed.
func (a *attempt) run(params []lang.Param, requires []*lang.Expr) []interp.Value {
	var env *binding
	for _, p := range params {
		env = a.parameter(p, env)
	}
	for _, formula := range requires {
		a.require(task{formula: formula, env: env, want: true})
	}
	for len(a.parked) > 0 && !a.stopped() {
		a.resume()
	}
	if a.stopped() || !a.chooseRest() || !a.repairFloats() {
		return nil
	}
	args := make([]interp.Value, len(params))
	for i, p := range params {
		if args[i] = a.argument(p.Type, env.find(p.Name)); p.Type == lang.Rat || p.Type == lang.RatList {
			args[i] = mapNumbers(args[i], interp.Exactly)
		}
	}
	return args
}

func (a *attempt) parameter(p lang.Param, env *binding) *binding {
	b := &binding{name: p.Name, outer: env}
	switch p.Type {
	case lang.Int:
		b.integer = a.fresh(scalar, math.Inf(-1), math.Inf(1)).linear()
	case lang.Bool:
		b.integer = a.fresh(item, 0, 1).linear()
		b.boolean = &[2]*constraint{equal(b.integer, number(0)), equal(b.integer, number(1))}
	case lang.Float, lang.Rat:
		if a.whole {
			b.integer = a.fresh(item, math.Inf(-1), math.Inf(1)).linear()
		} else {
			b.real = a.freshReal()
		}
	default:
		b.list = &list{a.fresh(length, 0, maxLength), map[int]*unknown{}, map[int]*real{}}
	}
	return b
}

func (a *attempt) assert(c *constraint) {
	if !a.stopped() {
		a.failed = !a.post(c)
	}
}

// require posts what it can of a task, and parks the parts that wait for a value.
func (a *attempt) require(t task) {
	if a.stopped() {
		return
	}
	switch e := t.formula; {
	case e.Op == lang.Not:
		a.require(task{formula: e.Args[0], env: t.env, want: !t.want})
	case e.Op == lang.And && t.want || e.Op == lang.Or && !t.want:
		a.require(task{formula: e.Args[0], env: t.env, want: t.want})
		a.require(task{formula: e.Args[1], env: t.env, want: t.want})
	case e.Op == lang.Holds:
		var inner *binding
		a.assert(a.defined(func() *constraint { inner = a.arguments(e, t.env); return always }))
		a.require(task{formula: e.Predicate.Body, env: inner, want: t.want})
	case e.Op == lang.All && t.want || e.Op == lang.Any && !t.want:
		a.requireEach(t)
	case a.topDown && (e.Op == lang.Or || e.Op == lang.And):
		a.requireSome(t)
	default:
		a.assert(a.formula(e, t.env, t.want))
	}
	if a.blocked != nil {
		t.waits, a.blocked = a.blocked, nil
		a.parked = append(a.parked, t)
	}
}

// requireSome posts a disjunction, or one of its alternatives if it would have to wait for values.
func (a *attempt) requireSome(t task) {
	if whole := a.formula(t.formula, t.env, t.want); a.blocked == nil {
		a.assert(whole)
		return
	}
	var open []*lang.Expr
	for _, alternative := range operands(t.formula.Op, t.formula.Args) {
		if a.blocked = nil; a.formula(alternative, t.env, t.want) != never || a.blocked != nil {
			open = append(open, alternative)
		}
	}
	if a.blocked = nil; len(open) == 0 {
		a.failed = true
		return
	}
	a.require(task{formula: pick(a.random, open), env: t.env, want: t.want})
}

func (a *attempt) requireEach(t task) {
	rest := *t.formula
	rest.Clauses = rest.Clauses[1:]
	inner := rest.Args[0]
	if len(rest.Clauses) > 0 {
		inner = &rest
	}
	clause := &t.formula.Clauses[0]
	a.assert(a.defined(func() *constraint {
		a.count(clause, t.env, func(env *binding) {
			element := inner
			if clause.Filter != nil {
				element = &lang.Expr{Op: lang.Cond, Type: lang.Bool, Args: []*lang.Expr{clause.Filter, inner, {Op: lang.BoolLit, Bool: t.want}}}
			}
			a.require(task{formula: element, env: env, want: t.want})
		})
		return always
	}))
}

// resume goes on with the parked tasks that can. If none can, it chooses a value for one of them:
// an item if it may, because items such as the ends of rows tend to decide the lengths.
func (a *attempt) resume() {
	a.steps += len(a.parked)
	var ready []task
	var chosen *unknown
	var why *need
	a.parked = slices.DeleteFunc(a.parked, func(t task) bool {
		u := undecided(t.waits.sum)
		if u == nil {
			ready = append(ready, t)
		} else if chosen == nil || u.role == item && chosen.role != item || a.topDown && u.role == scalar && chosen.role == length {
			chosen, why = u, t.waits
		}
		return u == nil
	})
	if len(ready) == 0 {
		a.failed = !a.choose(chosen, why)
	}
	for _, t := range ready {
		a.require(t)
	}
}

// undecided finds an argument that is not fixed and on which the sum depends.
func undecided(sum linear) *unknown {
	seen := map[*unknown]bool{}
	var search func(u *unknown) *unknown
	search = func(u *unknown) *unknown {
		if u.role != auxiliary && !u.fixed() {
			return u
		}
		if len(u.sources) == 0 || seen[u] {
			return nil
		}
		seen[u] = true
		for _, source := range u.sources {
			if found := search(source); found != nil {
				return found
			}
		}
		return nil
	}
	for _, t := range sum.terms {
		if found := search(t.unknown); found != nil {
			return found
		}
	}
	return nil
}

// chooseRest fixes all unknowns. If the items do not fit, it tries again with larger sizes.
func (a *attempt) chooseRest() bool {
	order := slices.Clone(a.unknowns)
	if a.style.shuffled {
		a.random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	}
	// Sizes come first, unless they may be totals of the items, which would then have no room to vary.
	rank := [...]int{scalar: 1, length: 2, item: 3, auxiliary: 4}
	if a.hasTotals && a.style.shuffled && !a.oneIn(4) {
		rank[item] = 0
	}
	slices.SortStableFunc(order, func(u, v *unknown) int { return rank[u.role] - rank[v.role] })
	const tries = 4
	mark, taken := len(a.trail), len(a.sizesTaken)
	for ; a.growth < tries; a.growth++ {
		if !slices.ContainsFunc(order, func(u *unknown) bool { return !u.fixed() && !a.choose(u, &need{}) }) {
			return true
		}
		a.undo(mark)
		a.sizesTaken = a.sizesTaken[:taken]
	}
	return false
}

// choose fixes u at the value that the style asks for, or at one nearby.
func (a *attempt) choose(u *unknown, why *need) bool {
	const reach = 12
	wanted, direction := a.wanted(u, why), float64(1-2*a.random.IntN(2))
	unit := spacing(wanted)
	for distance := 0.0; distance <= reach && a.steps <= a.budget; distance++ {
		for _, value := range []float64{wanted + float64(direction*distance*unit), wanted - float64(direction*distance*unit)} {
			if a.steps++; u.lo <= value && value <= u.hi && a.try(u, value) {
				if u.role == scalar {
					a.sizesTaken = append(a.sizesTaken, value)
				}
				return true
			}
		}
	}
	return false
}

func (a *attempt) argument(typ lang.Type, b *binding) interp.Value {
	n, _ := b.integer.bounds()
	switch typ {
	case lang.Int:
		return integerValue(n)
	case lang.Bool:
		return interp.Bool(n == 1)
	case lang.Float, lang.Rat:
		if a.whole {
			return integerValue(n)
		}
		return interp.Float(b.real.value)
	}
	items := make([]interp.Value, int(b.list.length.lo))
	a.steps += len(items)
	for i := range items {
		switch {
		case b.list.ints[i] != nil:
			items[i] = integerValue(b.list.ints[i].lo)
		case b.list.floats[i] != nil:
			items[i] = interp.Float(b.list.floats[i].value)
		case typ == lang.IntList || a.whole:
			items[i] = integerValue(a.datum())
		default:
			items[i] = interp.Float(a.float())
		}
	}
	return interp.List(items)
}

func integerValue(n float64) interp.Value {
	switch {
	case math.Abs(n) < 1<<62:
		return interp.Int(int64(n))
	case math.IsInf(n, 0) || math.IsNaN(n):
		return interp.Int(0)
	}
	exact, _ := big.NewFloat(n).Int(nil)
	return interp.Big(exact)
}
