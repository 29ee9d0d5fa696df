package front

import (
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// jitOptions is what a decorator of Numba says of the types in a function.
type jitOptions struct {
	signature *jitSignature
	locals    map[string]lower.Types
	parallel  *lang.Pos
}

// jitSignature has a Value of the right shape and types for each parameter. The result is Broken if it is not given.
type jitSignature struct {
	params []lower.Value
	result lower.Value
}

func isJit(e entity) bool {
	return e.kind == foreign && (e.name == "numba.njit" || e.name == "numba.jit")
}

// jit is the decorator of Numba on the checker's def, or nil.
func (c *checker) jit() *syntax.Expr {
	for _, d := range c.stmt.Decorators {
		name := d
		if d.Kind == syntax.Call {
			name = d.Args[0]
		}
		if isJit(c.resolve(name)) {
			return d
		}
	}
	return nil
}

// compiles reports whether a call gives a function Numba's types. One that has only to do with
// Python's lists and numbers is read as if it had no decorator. Compiled code has only compiled methods.
func (c *checker) compiles(callee entity, args []lower.Value) bool {
	there := c.at(callee)
	return callee.method && c.compiled || there.jit() != nil && (c.compiled || !arePlain(args) || there.reachesNumpy(map[*syntax.Stmt]bool{}))
}

func arePlain(args []lower.Value) bool {
	return !slices.ContainsFunc(lower.Value{Form: lower.Tuple, Fields: args}.Leaves(), func(v lower.Value) bool {
		return isArray(v) || fixedItems(v) != 0 || v.Types&^lower.Plain != 0
	})
}

// reachesNumpy reports whether the body of the checker's def, or of one that it names, mentions NumPy.
func (c *checker) reachesNumpy(seen map[*syntax.Stmt]bool) (found bool) {
	seen[c.stmt] = true
	locals := map[string]bool{}
	for _, p := range c.stmt.Params {
		locals[p.Name] = true
	}
	for _, b := range syntax.Bindings(c.stmt.Body) {
		locals[b.Name] = true
	}
	visit := func(e *syntax.Expr) bool {
		root := rootName(e)
		if root == nil || found || locals[root.Text] || c.module.bindings[root.Text] == nil {
			return root == nil
		}
		switch named := c.resolve(e); named.kind {
		case foreign:
			found = sourceName(named.name) == "numpy" || machineType(named.name) != 0 || named.name == emptyTypedList
		case definition:
			found = !seen[named.stmt] && len(seen) <= maxStatements && c.at(named).reachesNumpy(seen)
		}
		return false
	}
	syntax.Walk(c.stmt.Body, func(s *syntax.Stmt) bool {
		for _, e := range append([]*syntax.Expr{s.Value}, s.Targets...) {
			e.Walk(visit)
		}
		return !found
	})
	return found
}

// harmlessOptions of njit do not change what is computed.
var harmlessOptions = words(`cache nogil boundscheck inline debug nopython error_model`)

func (c *checker) warn(pos lang.Pos, message string) {
	c.errors = append(c.errors, Error{Pos: pos, Message: message, Warning: true})
}

func (c *checker) njit(s *syntax.Stmt, decorator *syntax.Expr, options []*syntax.Expr, args []lower.Value) {
	for i, option := range options {
		pos := c.module.at(option.Pos)
		switch keyword := option.Kind == syntax.Keyword; {
		case option.Kind == syntax.Starred:
			c.report(pos, "write out the options of `njit`: some of them change what is computed")
		case !keyword && c.compiled && i == 0:
			c.chooseSignature(option, args)
		case !keyword && c.compiled:
			c.report(pos, "`njit` takes one signature, or a list of them; name its other options")
		case !keyword || harmlessOptions[option.Text] || option.Args[0].Kind == syntax.Constant && option.Args[0].Text == "False":
		case option.Text == "fastmath":
			c.needsExact(pos, "`njit` with `fastmath` changes how floats round; leave it out, or use %s", exactOption)
		case option.Text == "parallel":
			c.options.parallel = &pos
			c.warn(pos, "the theorem is about the sequential run of `"+s.Text+"`: it does not say that the threads of `parallel` keep apart")
		case option.Text == "locals" && c.compiled:
			c.typedLocals(option.Args[0])
		default:
			c.report(pos, "`njit` with `%s` is not supported: it changes what is computed", option.Text)
		}
	}
	if !c.compiled {
		c.warn(c.module.at(decorator.Pos), "the theorem is about `"+s.Text+"` without `njit`, which gives it machine integers and no index checks")
	}
}

// checkParallel keeps `parallel` from a function that rounds, since it adds in another order.
func (c *checker) checkParallel() {
	if c.options.parallel == nil || c.function == nil {
		return
	}
	rounds := false
	c.walk(func(u *unit) {
		if u.function == nil {
			return
		}
		u.function.Body.Walk(func(cmd *lang.Cmd) {
			for _, arg := range cmd.Args {
				lower.Walk(arg, func(e *lang.Expr) {
					rounds = rounds || e.Type == lang.Float && slices.Contains([]lang.Op{lang.Add, lang.Sub, lang.Mul, lang.Quot, lang.Fma}, e.Op)
				})
			}
		})
	})
	if rounds {
		c.needsExact(*c.options.parallel, "`njit` with `parallel` may change the order in which floats round; leave it out, or use %s", exactOption)
	}
}

func (c *checker) typedLocals(dict *syntax.Expr) {
	c.options.locals = map[string]lower.Types{}
	if dict.Entries == nil {
		c.errorf(dict.Pos, "write `locals` out, as in `locals={\"s\": numba.float64}`")
	}
	for _, entry := range dict.Entries {
		typ := c.numbaType(entry[1], false)
		if entry[0].Quoted == "" || typ.Form != lower.Scalar && !typ.HasItems() {
			c.errorf(entry[0].Pos, "`locals` maps a plain string to the type of a number or an array, such as `numba.int32`")
		} else if typ.Form == lower.Scalar {
			c.options.locals[entry[0].Quoted] = typ.Types
		}
	}
}

// typedLocal converts what is assigned to a variable whose type the decorator fixes.
func (c *checker) typedLocal(name string, v lower.Value) lower.Value {
	if to := c.options.locals[name]; to != 0 {
		return c.cast(v, to, "the value of `"+name+"`")
	}
	return v
}

// chooseSignature finds the one among those of a decorator that takes the arguments.
func (c *checker) chooseSignature(option *syntax.Expr, args []lower.Value) {
	offered := []*syntax.Expr{option}
	if option.Kind == syntax.List {
		offered = option.Args
	}
	var fitting, exact []*jitSignature
	for _, e := range offered {
		signature := c.signature(e)
		if signature == nil {
			c.errorf(e.Pos, "this signature is not supported; write it like \"f8[:](i4[:], f8[:, :], i8)\"")
			return
		}
		if slices.EqualFunc(signature.params, args, takes) {
			fitting = append(fitting, signature)
			if slices.EqualFunc(signature.params, args, func(p, arg lower.Value) bool { return p.Types == strong(arg.Types) }) {
				exact = append(exact, signature)
			}
		}
	}
	switch {
	case slices.ContainsFunc(args, isBroken):
	case len(exact) > 0:
		c.options.signature = exact[0]
	case len(fitting) == 1:
		c.options.signature = fitting[0]
	default:
		c.errorf(option.Pos, "exactly one signature of `%s` must take its arguments, which are %v", c.stmt.Text, args)
	}
}

// takes reports whether Numba passes a value where a signature has that type.
func takes(typ, v lower.Value) bool {
	return typ.Form == v.Form && slices.EqualFunc(typ.Fields, v.Fields, takes) &&
		(v.Form != lower.List || fixedItems(typ) == fixedItems(v)) && (!isArray(v) || typ.Types == v.Types && typ.Axes() == v.Axes())
}

func (c *checker) signature(e *syntax.Expr) *jitSignature {
	quoted := e.Kind == syntax.String
	if quoted {
		tree, failures := syntax.Parse(e.Quoted + "\n")
		if len(failures) > 0 || len(tree.Body) != 1 || tree.Body[0].Kind != syntax.ExprStmt {
			return nil
		}
		e = tree.Body[0].Value
	}
	signature, params := &jitSignature{}, e.Args
	switch e.Kind {
	case syntax.Call:
		if signature.result, params = c.numbaType(e.Args[0], quoted), e.Args[1:]; isBroken(signature.result) {
			return nil
		}
	case syntax.Tuple:
	default:
		return nil
	}
	for _, p := range params {
		signature.params = append(signature.params, c.numbaType(p, quoted))
	}
	if slices.ContainsFunc(signature.params, isBroken) {
		return nil
	}
	return signature
}

// numbaType is a Value with the shape and the types that e stands for, or a Broken one. In a string, names are bare.
func (c *checker) numbaType(e *syntax.Expr, quoted bool) lower.Value {
	name := func(e *syntax.Expr) string {
		if rootName(e) == nil || !quoted && sourceName(c.resolveEarly(e).name) != "numba" {
			return ""
		}
		if !quoted && e.Kind == syntax.Name {
			return lastName(c.resolveEarly(e).name)
		}
		return e.Text
	}
	pos := c.module.at(c.stmt.Pos)
	array := func(item lower.Value, axes int) lower.Value {
		if item.Form != lower.Scalar || axes < 1 || axes > 2 {
			return lower.Refused(pos)
		}
		return arrayOf(item.Types, axes, pos)
	}
	switch {
	case machineTypes[name(e)] != 0:
		return lower.Typed(lower.Var("", machineTypes[name(e)].Core(), pos), machineTypes[name(e)])
	case name(e) == "void" || name(e) == "none":
		return lower.Static(lower.Nothing, pos)
	case e.Kind == syntax.Subscript:
		return array(c.numbaType(e.Args[0], quoted), len(subscripts(e)))
	case e.Kind != syntax.Call || len(e.Args) < 2:
	case name(e.Args[0]) == "Array" && len(e.Args) > 2:
		return array(c.numbaType(e.Args[1], quoted), map[string]int{"1": 1, "2": 2}[e.Args[2].Text])
	case name(e.Args[0]) == "ListType" && len(e.Args) == 2:
		if item := c.numbaType(e.Args[1], quoted); item.Form == lower.Scalar {
			return withFixedItems(plain(lower.Var("", lower.ListOf(item.Expr.Type), pos)), item.Types)
		}
	case name(e.Args[0]) == "UniTuple" && len(e.Args) == 3 && len(e.Args[2].Text) == 1 && e.Args[2].Kind == syntax.Int:
		return c.withinParts(lower.Static(lower.Tuple, pos, slices.Repeat([]lower.Value{c.numbaType(e.Args[1], quoted)}, int(e.Args[2].Text[0]-'0'))...))
	case name(e.Args[0]) == "Tuple" && isSequence(e.Args[1]):
		var fields []lower.Value
		for _, field := range e.Args[1].Args {
			fields = append(fields, c.numbaType(field, quoted))
		}
		return lower.Static(lower.Tuple, pos, fields...)
	}
	return lower.Refused(pos)
}

// asSigned converts a value to its type in a signature.
func (c *checker) asSigned(v, typ lower.Value, what string) lower.Value {
	if !isBroken(v) && !takes(typ, v) {
		return c.refuse(v.Expr.Pos, "%s is %s, but the signature has %s", what, v, typ)
	}
	types := typ.Leaves()
	return v.MapLeaves("", func(_ string, leaf lower.Value) lower.Value {
		to := types[0].Types
		if types = types[1:]; leaf.Form == lower.Scalar {
			return c.cast(leaf, to, what)
		}
		return leaf
	})
}

// compiledArgument is what parameter i holds on entry.
func (c *checker) compiledArgument(i int, name string, v lower.Value) lower.Value {
	if c.compiled {
		for _, leaf := range v.Leaves() {
			c.surelyTyped(leaf, "what Numba compiles for `"+name+"`")
		}
	}
	if signature := c.options.signature; signature != nil {
		v = c.asSigned(v, signature.params[i], "the argument `"+name+"`")
	}
	return c.typedLocal(name, v.MapLeaves(name, func(path string, leaf lower.Value) lower.Value {
		return c.native(leaf, func() string { return "the argument `" + path + "`" })
	}))
}

func (c *checker) compiledResult(v lower.Value, what string) lower.Value {
	if signature := c.options.signature; signature != nil && !isBroken(signature.result) {
		return c.asSigned(v, signature.result, what)
	}
	return v
}
