package front

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// run is a component while it is checked.
type run struct {
	*lang.Component
	callee *unit
	lists  map[string]lower.Value // that it is given, by the callee's names
	fits   func()                 // adds to the precondition, once the levels are known
}

func (c *checker) component(target *syntax.Expr, s *syntax.Stmt) bool {
	r := &run{Component: &lang.Component{Pos: c.module.at(s.Pos)}}
	if c.levels(r, s.Value); r.Callee == nil {
		for _, v := range c.parts { // so that what reads its copies causes no further errors
			v.taken = v.copyOf != nil && mentions(s.Value, v.name) || v.taken
		}
		return false
	}
	if r.Stage = c.stage; r.fits != nil {
		r.fits()
	}
	c.spec.Components = append(c.spec.Components, r.Component)
	result := c.results(r, target)
	for _, arg := range r.Args {
		if v := c.parts[arg.Name]; arg.Type.IsList() && v != nil && v.awaitsRun() && len(r.Levels) == 0 {
			v.taken, v.stage = true, r.Stage+1
		}
	}
	for _, leaf := range result.Leaves() {
		if v := c.parts[leaf.Expr.Name]; v != nil && leaf.Form == lower.List && r.callee.native != nil {
			v.items = leaf.Range
		}
	}
	if target != nil {
		c.bindName(target, result, r.Component)
	}
	return true
}

// results names the parts of what a run gives, and passes it a list for each that it does not return.
func (c *checker) results(r *run, target *syntax.Expr) lower.Value {
	given := map[string]*lang.Expr{}
	for i, arg := range r.Args {
		given[r.Callee.Params[i].Name] = arg
	}
	result := r.callee.result.Build("", func(p *lang.Expr) *lang.Expr { return given[p.Name] },
		func(path string, typ lang.Type) *lang.Expr {
			if target == nil {
				return lower.Var("", typ, r.Pos)
			}
			r.Name = c.partName(target, path)
			c.parts[r.Name] = &local{name: r.Name, stage: r.Stage + 1}
			return lower.Var(r.Name, typ, r.Pos)
		},
		func(path string, typ lang.Type) *lang.Expr {
			outlet := lower.Var(c.partName(target, path), typ, r.Pos)
			c.addCopy(outlet, c.spareList(typ), r.Stage)
			r.Args = append(r.Args, outlet)
			return outlet
		})
	if target != nil && r.Callee.Result == lang.None && result.Form == lower.Nothing && target.Kind == syntax.Name {
		r.Name = target.Text
	}
	return ownedBy(c.received(result, r.callee, r.Pos), r.lists, func(leaf lower.Value) string { return leaf.Expr.Name })
}

// partName names the part of a result at a path such as `.1.rows`, after the variable that takes it.
func (c *checker) partName(target *syntax.Expr, path string) string {
	for target != nil && isSequence(target) {
		field, _, _ := strings.Cut(strings.TrimPrefix(path, "."), ".")
		i, err := strconv.Atoi(field)
		if err != nil || i >= len(target.Args) {
			break
		}
		if target, path = target.Args[i], path[1+len(field):]; target.Text == "_" {
			target = nil
		}
	}
	if target == nil || target.Kind != syntax.Name || c.parts[target.Text+path] != nil {
		return "unused'" + strconv.Itoa(len(c.parts))
	}
	return target.Text + path
}

func spareName(typ lang.Type) string { return "spare'" + typ.Elem().String() + "s" }

// spareList is a hidden parameter whose copies take the parts of results.
func (c *checker) spareList(typ lang.Type) *local {
	name := spareName(typ)
	if c.parts[name] == nil {
		c.parts[name] = &local{name: name}
		c.spec.Params = append(c.spec.Params, lang.Param{Name: name, Type: typ})
	}
	return c.parts[name]
}

// levels checks the comprehensions of a family, from the outside in, and then its run.
func (c *checker) levels(r *run, e *syntax.Expr) {
	if e.Kind != syntax.ListComp {
		c.run(r, e)
		return
	}
	at := len(r.Levels)
	r.Levels = append(r.Levels, lang.Level{})
	clauses := c.comprehension(e.Clauses, func() { c.levels(r, e.Args[0]) })
	switch span := clauses[0].Range; {
	case len(clauses) > 1:
		c.errorf(e.Pos, "a family has one `for` in each pair of brackets, as in `[[f(i, j) for j in range(n)] for i in range(m)]`")
		r.Callee = nil
	case clauses[0].Filter != nil:
		c.report(clauses[0].Filter.Pos, "`if` in a family is not supported")
	case span.Lo.Type != invalid && (!lower.IsInt(span.Lo, 0) || span.Step != 1):
		c.errorf(e.Clauses[0].Iterable.Pos, "a family runs over `range(n)`; add any offset in the arguments")
	}
	r.Levels[at] = lang.Level{Name: clauses[0].Name, Size: c.beforeRuns(clauses[0].Range.Hi)}
	c.weigh(clauses[0].Range.Hi, 1)
}

func (c *checker) run(r *run, e *syntax.Expr) {
	const shape = "a component is a call of a program, or a list comprehension of such calls"
	if e.Kind != syntax.Call || c.ofValue(e.Args[0]) {
		c.errorf(e.Pos, shape)
		return
	}
	callee := c.resolve(e.Args[0])
	switch {
	case callee.kind == builtIn || callee.kind == definition && c.at(callee).marked(callee.stmt):
		c.errorf(e.Pos, "%s, and `%s` is not a program", shape, callee.name)
		return
	case callee.kind == native:
		c.runC(r, callee, e)
		return
	case callee.kind != definition:
		if made := len(c.errors); !isBroken(c.call(e)) && len(c.errors) == made {
			c.errorf(e.Pos, shape)
		}
		return
	}
	args := c.argumentsFor(callee, e)
	compiled := c.compiles(callee, args)
	for i, arg := range args {
		if args[i] = c.numbersBeforeRuns(arg); compiled {
			args[i] = c.requireInt64(args[i])
		}
	}
	u := c.instance(callee, request{args: args, compiled: compiled, unbounded: c.code.Unbounded}, e.Pos)
	switch {
	case u.predicate != nil:
		c.errorf(e.Pos, "%s, and `%s` is not a program", shape, callee.name)
	case u.function == nil || slices.ContainsFunc(args, isBroken) || slices.ContainsFunc(u.params, isBroken):
	case c.admitRun(r, u, partsOf(args), e):
		r.lists = c.lend(u, args)
	}
}

// admitRun makes r a run of u, unless a family cannot have it.
func (c *checker) admitRun(r *run, u *unit, args []*lang.Expr, e *syntax.Expr) bool {
	switch f, family := u.function, len(r.Levels) > 0; {
	case family && u.result.Layout.HasItems():
		c.errorf(e.Pos, "a family whose runs return a list is not supported, and `%s` returns %s", f.Name, u.result.Layout)
	case family && len(u.result.Layout.Fields) > 0:
		c.errorf(e.Pos, "a family whose runs return a tuple is not supported; call a function that returns one part of it")
	case family && len(u.arbitrary) > 0 && u.native != nil:
		c.errorf(e.Pos, "a family whose runs reach `malloc` or an array with no initialiser is not supported; use `calloc`, `= {0}` or single runs")
	case family && len(u.arbitrary) > 0:
		c.errorf(e.Pos, "a family whose runs reach `np.empty` is not supported; use `np.zeros` there, or single runs")
	default:
		r.Callee, r.callee, r.Args = f, u, args
		c.add(u.size)
		c.checkWrites(r)
		c.passPools(r)
	}
	return r.Callee != nil
}

// checkWrites sees that a run writes only copies that are its own.
func (c *checker) checkWrites(r *run) {
	f, family := r.Callee, len(r.Levels) > 0
	for i, arg := range r.Args {
		c.weigh(arg, 1)
		switch list := c.parts[arg.Name]; {
		case len(r.Levels) == 0 && !arg.Type.IsList():
			c.unevaluated = slices.DeleteFunc(c.unevaluated, func(e *lang.Expr) bool { return reflect.DeepEqual(unplaced(e), unplaced(arg)) })
		case !arg.Type.IsList() || list == nil:
		case family && list.awaitsRun():
			c.report(arg.Pos, "the copy `%s` must go to a single run before a family can read it", arg.Name)
		case !f.Params[i].Written || list.awaitsRun():
		case family:
			c.report(arg.Pos, "`%s` writes `%s`, but the runs of a family cannot write a list", f.Name, arg.Name)
		case list.taken:
			c.report(arg.Pos, "`%s` writes `%s`, but a copy is written by one run only; pass it `%[2]s.copy()` under a new name",
				f.Name, arg.Name)
		default:
			c.report(arg.Pos, "`%s` writes `%s`, so pass it a copy: `out = %[2]s.copy()`", f.Name, arg.Name)
		}
	}
}

// passPools gives a run new hidden parameters for what np.empty holds.
func (c *checker) passPools(r *run) {
	for _, types := range r.callee.arbitrary {
		pool := arrayOf(types, 1, r.Pos)
		pool.Expr = c.pool(types, r.Pos)
		c.spec.Params = append(c.spec.Params, lang.Param{Name: pool.Expr.Name, Type: pool.Expr.Type})
		c.assume(itemsFit(pool), r.Pos)
		r.Args = append(r.Args, pool.Expr)
	}
}

// requireInt64 adds to the precondition that the integers which the parameters give to compiled code fit int64.
// Compiled code checks any others itself.
func (c *checker) requireInt64(arg lower.Value) lower.Value {
	isResult := func(name string) bool {
		return c.parts[name] == nil || c.parts[name].stage > 0 || c.local(name) != nil && c.local(name) != c.outermost.names[name]
	}
	return arg.MapLeaves("", func(_ string, v lower.Value) lower.Value {
		if v.Form == lower.Scalar && v.Types == lower.PlainInt && v.Range.Within(lower.Int64.Limits()) {
			return lower.Typed(v.Expr, lower.Int64)
		}
		if v.Form != lower.Scalar || v.Types != lower.PlainInt || c.code.Unbounded || lower.Mentions(v.Expr, isResult) ||
			!lower.IsStable(v.Expr) {
			return v
		}
		c.assume(lower.Inside(v.Expr, c.code.Bounds(v), lower.Int64.Limits()), v.Expr.Pos)
		return lower.Typed(v.Expr, lower.Int64)
	})
}
