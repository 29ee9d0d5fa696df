package syntax

// exprs checks expressions, of which any may be nil.
func (c *checker) exprs(list ...*Expr) {
	for _, e := range list {
		if e != nil {
			c.expr(e)
		}
	}
}

// items is exprs where a star may stand.
func (c *checker) items(list ...*Expr) {
	for _, e := range list {
		if isStarred(e) {
			e = e.Args[0]
		}
		c.exprs(e)
	}
}

func (c *checker) expr(e *Expr) {
	switch {
	case e.Kind == Name:
		c.mention(c.scope, e.Text, e.Pos)
	case e.Kind == String:
		c.exprs(e.fields...)
	case e.Kind == Starred:
		c.refuse(e.Pos, misplacedStar)
	case e.Kind == Call:
		c.expr(e.Args[0])
		c.arguments(e.Args[1:])
	case e.Kind == Lambda:
		c.defaults(e.Params)
		c.inside(functionScope, func() {
			c.parameters(e.Params)
			c.exprs(e.Args...)
		})
	case len(e.Clauses) > 0:
		c.comprehension(e)
	case e.Kind == Tuple || e.Kind == List || e.Kind == Subscript || e.Text == bracesText:
		c.items(e.Args...)
	default:
		switch {
		case e.Kind == Walrus:
			c.walrus(e)
		case e.Text == yieldText:
			c.yield(e)
		case e.Text == awaitText:
			c.await(e.Pos, awaitText)
		}
		c.exprs(e.Args...)
	}
}

func (c *checker) defaults(params []Param) {
	for _, p := range params {
		c.items(p.Default)
	}
}

func (c *checker) arguments(args []*Expr) {
	keywords, unpacked := map[string]bool{}, false
	for _, arg := range args {
		switch {
		case arg.Kind == Keyword:
			if c.bindable(arg.Text, arg.Pos); keywords[arg.Text] {
				c.refuse(arg.Pos, "the keyword argument `%s` is repeated", arg.Text)
			}
			keywords[arg.Text] = true
		case arg.Kind == Starred && arg.Text == "**":
			unpacked = true
		case unpacked:
			c.refuse(arg.Pos, "a positional argument cannot follow one with `**`")
		case arg.Kind != Starred && len(keywords) > 0:
			c.refuse(arg.Pos, "a positional argument cannot follow a keyword argument")
		}
	}
	c.items(args...)
}

func (c *checker) comprehension(e *Expr) {
	c.iterable(e.Clauses[0].Iterable)
	inner := c.inside(comprehensionScope, func() {
		blocks := 0
		for i, clause := range e.Clauses {
			c.scope.inTarget = true
			c.target(clause.Target, nil)
			c.scope.inTarget = false
			if i > 0 {
				c.iterable(clause.Iterable)
			}
			c.exprs(clause.Filters...)
			if clause.Async {
				c.countBlocks(e.Pos, blocks, blocks+1)
				c.scope.async, blocks = true, blocks+1
			}
		}
		c.exprs(e.Args...)
	})
	if inner.async && e.Kind != Generator {
		c.await(e.Pos, "an asynchronous comprehension")
	}
}

func (c *checker) iterable(e *Expr) {
	c.scope.iterables++
	c.expr(e)
	c.scope.iterables--
}

func (c *checker) await(pos Pos, what string) {
	if c.scope.kind == comprehensionScope {
		c.scope.async = true
	} else if !c.scope.async {
		c.refuse(pos, "%s must be in the body of an `async def`", what)
	}
}

func (c *checker) yield(e *Expr) {
	switch {
	case c.scope.kind != functionScope:
		c.refuse(e.Pos, "`yield` cannot be %s", c.scope.kind)
	case c.scope.async && e.delegates:
		c.refuse(e.Pos, "`yield from` cannot be in an `async def`")
	}
	c.scope.yields = true
}

func (c *checker) walrus(e *Expr) {
	if c.scope.iterables > 0 {
		c.refuse(e.Pos, "`:=` cannot be in what a comprehension iterates over")
	}
	owner := c.scope
	for ; owner.kind == comprehensionScope; owner = owner.outer {
		if owner.symbol(e.Text).iterated {
			c.refuse(e.Pos, reboundVariable, e.Text)
		}
	}
	if owner != c.scope {
		c.mention(c.scope, e.Text, e.Pos).escapes = true
	}
	switch {
	case owner.kind == classScope && owner != c.scope:
		c.refuse(e.Pos, "`:=` cannot be in a comprehension in the body of a class")
	case owner.kind == typeScope || c.scope.kind == annotationScope:
		c.refuse(e.Pos, "`:=` cannot be %s", owner.kind)
	}
	c.bind(owner, e.Text, e.Pos)
}
