package front

import (
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// program is the state of checking a function's body.
type program struct {
	fleeting map[string]bool
	growing  map[string]bool

	// What the passes have found so far.
	assignments map[syntax.Pos]*assignment
	places      map[string]int // how many of them each variable has
	ordered     []*assignment
	again       map[*syntax.Stmt]paths // from the end of each loop's body to its head
	returns     *assignment            // one of them
	pass        int

	walkthrough
}

// walkthrough is the state of one pass.
type walkthrough struct {
	learnt                   bool // so another pass is needed
	paths, breaks, continues paths
	loops                    int           // around the current statement
	iterated                 []lower.Value // by those loops
	heads                    map[*lang.Cmd]loopHead
	definitions              map[string]*lang.Expr // of constants, in terms of the arguments
	empty                    map[*lang.Expr]bool   // new lists of no items
	startsAsFloat            map[*local]bool       // so an integer that it is given is held as a float
	promised                 lang.Type             // of the result
	poisoned                 bool                  // it has used a value that was refused
	fusion                   fusion
	counted                  bool // it uses the cursor of np.empty
}

// loopHead is what is in scope where a loop tests its guard.
type loopHead struct {
	names   map[string][]*assignment
	counter lower.Value
}

func (c *checker) checkFunction(s *syntax.Stmt, args []lower.Value, result lang.Type) {
	p := &program{
		places: map[string]int{}, fleeting: map[string]bool{}, growing: map[string]bool{},
		assignments: map[syntax.Pos]*assignment{}, again: map[*syntax.Stmt]paths{},
	}
	c.program = p
	p.survey(s)
	start := *c.unit
	var body []*lower.Step
	for ; p.pass == 0 || p.learnt; p.pass++ {
		*c.unit = start
		if p.pass == maxPasses {
			c.errorf(s.Pos, "the types in `%s` are not settled after %d passes; start its variables with their final types", s.Text, maxPasses)
			return
		}
		body = c.pass(s, args, result)
	}
	f := c.function
	c.result = lower.Result{Layout: lower.Static(lower.Nothing, f.Pos)}
	if p.returns != nil {
		c.result.Layout = p.returns.root().shared
	} else if result != inferred {
		c.result.Layout = lower.Layout(plain(lower.Var("", result, f.Pos)), nil)
	}
	for i, param := range f.Params {
		f.Params[i].Written = c.written[param.Name]
	}
	f.Params, f.Result = slices.Concat(f.Params, c.arbitraryParams(), c.result.Outlets()), c.result.Type()
	if c.weighSteps(body); !c.withinLimits() {
		return
	}
	fallsOff, bind := c.code.Analyse(f, body)
	if layout := c.result.Layout; fallsOff && layout.Form != lower.Nothing && !isBroken(layout) {
		c.errorf(s.Pos, "`%s` can reach its end without returning %s", f.Name, layout)
	}
	c.failed = c.failed || slices.ContainsFunc(args, isBroken)
	if p.poisoned && !c.failed { // the error was one of an earlier pass
		c.errorf(s.Pos, "the types in `%s` depend on each other; start its variables with their final types", s.Text)
	}
	if !c.failed {
		bind()
		c.describeLoops()
		f.Naming = c.naming()
	}
}

// pass checks the body once.
func (c *checker) pass(s *syntax.Stmt, args []lower.Value, result lang.Type) []*lower.Step {
	p := c.program
	p.walkthrough = walkthrough{
		paths: paths{names: map[string][]*assignment{}}, heads: map[*lang.Cmd]loopHead{}, promised: result,
		definitions: map[string]*lang.Expr{}, empty: map[*lang.Expr]bool{}, startsAsFloat: map[*local]bool{},
	}
	for _, a := range p.ordered {
		a.shared, a.clash = lower.Refused(lang.Pos{}), ""
	}
	for _, a := range p.ordered {
		a.root().share(a.layout)
	}
	for name, v := range c.scope.names {
		v.name, v.typed = name, false
	}
	c.code.Reset()
	c.function = &lang.Func{Name: s.Text, Pos: c.module.at(s.Pos), Lines: c.module.tree.CodeLines(s)}
	c.written, c.reads, c.params = map[string]bool{}, map[string]int{}, nil
	c.renameBlank(s)
	body := c.code.Aside(func() {
		for i, param := range s.Params {
			v := c.local(param.Name)
			v.value = c.parameter(v.name, args[i], c.module.at(param.Pos), &c.function.Params)
			c.params = append(c.params, v.value)
		}
		for i, param := range s.Params {
			c.receive(i, param)
		}
		c.statements(s.Body)
	})
	return slices.Concat(c.startCursor(), body)
}

// parameter adds to params the parts of one that is given values like arg, and returns its value.
func (c *checker) parameter(name string, arg lower.Value, pos lang.Pos, params *[]lang.Param) lower.Value {
	v := c.code.Named(lower.Layout(arg, nil), name, pos).MapLeaves(name, func(path string, leaf lower.Value) lower.Value {
		if leaf.HasItems() {
			leaf.Owners = []string{path}
		}
		return leaf
	})
	for _, part := range v.Parts() {
		*params = append(*params, lang.Param{Name: part.Name, Type: part.Type})
	}
	return v
}

// receive makes a parameter a variable. That takes steps only if Numba converts it, or the variable needs other parts.
func (c *checker) receive(i int, param syntax.Param) {
	v := c.local(param.Name)
	given := c.compiledArgument(i, param.Name, v.value)
	steps := c.code.Aside(func() { c.setVariable(v, param.Pos, given) })
	c.code.Add(slices.DeleteFunc(steps, func(s *lower.Step) bool {
		return s.Cmd.Kind == lang.Let && s.Cmd.Args[0].Op == lang.Var && s.Cmd.Args[0].Name == s.Cmd.Name
	})...)
}

// renameBlank gives another name to a variable `_` that is read, since `_` stands for a dropped result.
func (c *checker) renameBlank(def *syntax.Stmt) {
	blank := c.local("_")
	if blank == nil {
		return
	}
	read := false
	syntax.Walk(def.Body, func(s *syntax.Stmt) bool {
		for _, e := range append([]*syntax.Expr{s.Value}, s.Targets...) {
			unpacked := e != s.Value && isSequence(e) && s.Kind != syntax.Del && !c.plain &&
				!slices.ContainsFunc(e.Args, func(e *syntax.Expr) bool { return e.Kind != syntax.Name })
			if !unpacked && (e == s.Value || e.Kind != syntax.Name || s.Kind == syntax.AugAssign || s.Kind == syntax.Del) {
				read = read || mentions(e, "_")
			}
		}
		return !read
	})
	if read || blank.parameter {
		blank.name = c.code.Temporary(lang.None)
	}
}

func mentions(e *syntax.Expr, name string) bool {
	found := false
	e.Walk(func(e *syntax.Expr) bool {
		found = found || e.Kind == syntax.Name && e.Text == name
		return !found
	})
	return found
}

func (c *checker) weighSteps(block []*lower.Step) {
	for _, s := range block {
		c.add(1)
		for _, e := range s.Operands() {
			c.weigh(e, 1)
		}
		c.weighSteps(s.Body)
		c.weighSteps(s.Else)
	}
}

func (c *checker) returnStatement(s *syntax.Stmt) {
	p, pos, what := c.program, c.module.at(s.Pos), "the result of `"+c.function.Name+"`"
	defer func() { p.paths.ended = true }()
	v := lower.Static(lower.Nothing, pos)
	if s.Value != nil {
		v = c.value(s.Value)
	}
	if v.Form == lower.Nothing && p.promised != lang.None && p.promised != inferred && p.promised != invalid {
		v = c.refuse(pos, "`%s` must return %s here", c.function.Name, p.promised)
	}
	v = c.detached(c.compiledResult(c.declared(v, p.promised, what), what))
	fixed := c.inParameters
	if v.Form == lower.Scalar {
		fixed = nil
	}
	a := c.record(s.Pos, lower.Layout(v, fixed))
	if p.returns == nil {
		p.returns = a
	}
	p.unite(p.returns, a)
	v, layout := c.conform(v, a, what)
	if _, ok := lower.Join(a.root().shared, a.layout); !ok {
		v = c.refuse(pos, "%s is %s here, but %s elsewhere", what, v, a.root().shared)
	}
	for _, leaf := range layout.Leaves() {
		if isBorrowed(leaf) && lower.IsHole(leaf.Expr) && !isBroken(v) {
			v = c.refuse(pos, "%s may or may not be the array of one parameter, depending on the path; return a `.copy()`", what)
		}
	}
	if isBroken(v) {
		c.command(lang.Return, s.Pos)
	} else {
		c.code.Return(lower.Result{Layout: layout}, v, pos)
	}
}

// detached gives each array of a result that was made here a list of its own.
func (c *checker) detached(v lower.Value) lower.Value {
	leaves := v.Leaves()
	for i, leaf := range leaves {
		switch {
		case leaf.Form == lower.List && isBorrowed(leaf):
			return c.refuse(leaf.Expr.Pos, "the list parameter `%s` cannot be returned; return a list made here, or nothing", leaf.Expr.Name)
		case !isBorrowed(leaf) && slices.ContainsFunc(leaves[:i], leaf.Overlaps):
			return c.refuse(leaf.Expr.Pos, "two parts of this result may share their items; return a `.copy()` for one")
		}
	}
	isCut := func(leaf lower.Value) bool { return leaf.Start != nil && !isBorrowed(leaf) }
	if len(leaves) > 1 && slices.ContainsFunc(leaves, isCut) {
		// Cutting a list changes what the other parts would read of it.
		v = v.MapParts("", func(_ string, part *lang.Expr) *lang.Expr {
			if !part.Type.IsList() && lower.Mentions(part, func(name string) bool { return c.code.TypeOf(name).IsList() }) {
				return c.code.Keep(part)
			}
			return part
		})
	}
	return v.MapLeaves("", func(_ string, leaf lower.Value) lower.Value {
		if isCut(leaf) {
			return c.code.Whole(leaf)
		}
		return leaf
	})
}

// describeLoops notes, for hints, the variables at the head of each loop.
func (c *checker) describeLoops() {
	for _, loop := range lower.LoopsOf(c.function) {
		if c.code.Generated(loop) {
			c.loops = append(c.loops, nil)
			continue
		}
		head, bound := c.program.heads[loop], map[string]bool{}
		for _, name := range lower.BindersAround(c.function.Body, loop) {
			bound[name] = name != "_"
		}
		for _, param := range c.function.Params {
			bound[param.Name] = true
		}
		visible := map[string]lower.Value{}
		for name := range bound {
			if typ := c.code.TypeOf(name); bound[name] && typ != lang.None && name == sourceName(name) {
				visible[name] = plain(lower.Var(name, typ, loop.Pos))
			}
		}
		if !isBroken(head.counter) && c.local(head.counter.Expr.Name) == nil {
			visible[hiddenCounter] = head.counter
		}
		for name, reaching := range head.names {
			if set := slices.IndexFunc(reaching, func(a *assignment) bool { return a != nil }); set >= 0 {
				v := c.code.Named(reaching[set].root().shared, name, loop.Pos)
				if !slices.ContainsFunc(v.Parts(), func(e *lang.Expr) bool {
					return lower.Mentions(e, func(name string) bool { return !bound[name] })
				}) {
					visible[name] = v
				}
			}
		}
		c.loops = append(c.loops, visible)
	}
}
