package syntax

// match = "match" commas ":" NEWLINE INDENT {"case" patterns ["if" named] suite} DEDENT
func (p *parser) match() *Stmt {
	s := &Stmt{Kind: OtherStmt, Pos: p.next().pos, Text: "`match`", Parts: []*Expr{p.subject()}}
	p.expect(":")
	p.next()
	if p.peek().kind != tokIndent {
		p.expected("an indented `case`")
	}
	p.next()
	for p.peek().kind != tokDedent {
		if !p.peek().isWord("case") {
			p.expected("`case`")
		}
		pos, start, total := p.next().pos, p.at, false
		s.Targets = append(s.Targets, p.captures()...)
		p.aside(p.tokens[start:p.at+1], func() { total = (&matcher{p, s, map[string]bool{}}).patterns() })
		if p.accept("if") {
			s.Parts, total = append(s.Parts, p.named()), false
		}
		if s.Body = append(s.Body, p.suite()...); total && p.peek().kind != tokDedent {
			p.refuse(pos, "this `case` matches everything, so it must be the last")
		}
	}
	p.next()
	return s
}

func (p *parser) subject() *Expr {
	items := []*Expr{p.element()}
	if !p.sees(",") {
		return items[0]
	}
	for p.accept(",") && p.startsExpr() {
		items = append(items, p.element())
	}
	return p.node(Tuple, items[0].Pos, "", items...)
}

// captures passes over a pattern and returns the names that it binds.
func (p *parser) captures() []*Expr {
	var names []*Expr
	for open := 0; open > 0 || !p.sees(":") && !p.sees("if"); p.next() {
		t, after := p.peek(), p.ahead(1)
		switch {
		case t.kind == tokNewline || t.kind == tokEnd || t.kind == tokBad:
			p.expected("`:`")
		case t.is("(") || t.is("[") || t.is("{"):
			open++
		case t.is(")") || t.is("]") || t.is("}"):
			open--
		case p.ahead(-1).is(".") || after.is(".") || after.is("(") || after.is("="):
		case t.kind == tokName && t.text != "_":
			names = append(names, &Expr{Kind: Name, Pos: t.pos, Text: t.text})
		}
	}
	return names
}
