package interp

import (
	"cmp"
	"math"
	"strings"

	"lgtm/kernel/lang"
)

func (m *Machine) eval(e *lang.Expr) Value {
	m.Steps++
	switch e.Op {
	case lang.Var:
		return m.variable(e.Name, &e.Pos)
	case lang.Deref:
		return *m.cell(e.Name, &e.Pos)
	case lang.IntLit:
		return Big(e.Int)
	case lang.BoolLit:
		return Bool(e.Bool)
	case lang.FloatLit:
		return Float(e.Float)
	case lang.Index:
		return *m.item(e.Args[0], e.Args[1], &e.Pos)
	case lang.Len:
		return Int(int64(len(m.list(e.Args[0]).Items)))
	case lang.And:
		return Bool(m.eval(e.Args[0]).Bool() && m.eval(e.Args[1]).Bool())
	case lang.Or:
		return Bool(m.eval(e.Args[0]).Bool() || m.eval(e.Args[1]).Bool())
	case lang.Cond:
		if m.eval(e.Args[0]).Bool() {
			return m.eval(e.Args[1])
		}
		return m.eval(e.Args[2])
	case lang.Not, lang.Neg, lang.Abs, lang.IntOfBool, lang.Finite:
		return Unary(e.Op, m.eval(e.Args[0]))
	case lang.Fma:
		return Float(math.FMA(m.eval(e.Args[0]).Float(), m.eval(e.Args[1]).Float(), m.eval(e.Args[2]).Float()))
	case lang.Convert:
		return m.convert(e)
	case lang.Quot:
		return m.quotient(e)
	case lang.Holds:
		m.pushArgs(e.Args)
		saved := m.enter(e.Predicate.Params)
		v := m.eval(e.Predicate.Body)
		m.leave(saved)
		return v
	case lang.Result:
		return m.member(e)
	case lang.Extent:
		return Int(int64(len(m.block(m.member(e), e).Items)))
	case lang.All, lang.Any, lang.Sum, lang.FoldAdd, lang.FoldFma:
		return m.aggregate(e)
	case lang.First:
		return m.first(e)
	}
	a, b := m.eval(e.Args[0]), m.eval(e.Args[1])
	if !small(a, b) {
		m.spendOnBig(e.Op, a, b)
	}
	if (e.Op == lang.Div || e.Op == lang.Mod) && Sign(b) == 0 {
		m.fail(e.Pos, ZeroDivision, "%s divides by zero", Spelled(e))
	}
	return Binary(e.Op, a, b)
}

func (m *Machine) convert(e *lang.Expr) Value {
	n := m.eval(e.Args[0])
	if e.Type == lang.Rat && !m.Rounds {
		return Exactly(n)
	}
	m.spend(n.words())
	return m.fitting(e, Nearest(n))
}

func (m *Machine) quotient(e *lang.Expr) Value {
	if m.Rounds {
		if x, ok := Literal(e); ok {
			return Float(x)
		}
	}
	a, b := m.eval(e.Args[0]), m.eval(e.Args[1])
	if b.kind == FloatKind && b.Float() == 0 || b.kind != FloatKind && Sign(b) == 0 {
		m.fail(e.Pos, ZeroDivision, "%s divides by zero", Spelled(e))
	}
	if a.kind == FloatKind {
		return Quot(a, b)
	}
	m.spendOnBig(lang.Quot, a, b)
	return m.fitting(e, Quot(a, b))
}

// fitting fails where integers have given an infinite float.
func (m *Machine) fitting(e *lang.Expr, v Value) Value {
	if v.kind == FloatKind && math.IsInf(v.Float(), 0) {
		m.fail(e.Pos, Overflow, "%s is too large for a float", Spelled(e))
	}
	return v
}

// spendOnBig makes the budget bound time, however long the numbers are.
func (m *Machine) spendOnBig(op lang.Op, a, b Value) {
	cost := a.words() + b.words()
	if cost > maxWords {
		panic(abort{ErrMemory})
	}
	switch {
	case a.kind == RatKind || op == lang.Quot:
		cost = (cost + reductionWords) * (cost + reductionWords)
	case op == lang.Mul || op == lang.Div || op == lang.Mod:
		cost += a.words() * b.words() / 8
	}
	m.spend(cost / 4)
}

// Unary applies Not, Neg, Abs, IntOfBool or Finite.
func Unary(op lang.Op, a Value) Value {
	switch op {
	case lang.Not:
		return Bool(!a.Bool())
	case lang.Neg:
		return Neg(a)
	case lang.Abs:
		return Abs(a)
	case lang.IntOfBool:
		return Int(a.word)
	}
	return Bool(!math.IsInf(a.Float(), 0) && !math.IsNaN(a.Float()))
}

// Binary applies an arithmetic operator, Min, Max, a comparison or Same. A divisor must not be zero.
func Binary(op lang.Op, a, b Value) Value {
	switch op {
	case lang.Add:
		return Add(a, b)
	case lang.Sub:
		return Sub(a, b)
	case lang.Mul:
		return Mul(a, b)
	case lang.Div:
		return Div(a, b)
	case lang.Mod:
		return Mod(a, b)
	case lang.Quot:
		return Quot(a, b)
	case lang.Min:
		if Binary(lang.Lt, b, a).Bool() {
			return b
		}
		return a
	case lang.Max:
		if Binary(lang.Gt, b, a).Bool() {
			return b
		}
		return a
	case lang.Same:
		return Bool(a.Float() == b.Float() || math.IsNaN(a.Float()) && math.IsNaN(b.Float()))
	}
	switch {
	case a.kind == FloatKind:
		return Bool(compare(op, a.Float(), b.Float()))
	case small(a, b):
		return Bool(compare(op, a.word, b.word))
	}
	return Bool(compare(op, int64(Cmp(a, b)), 0))
}

func compare[T int64 | float64](op lang.Op, a, b T) bool {
	switch op {
	case lang.Eq:
		return a == b
	case lang.Ne:
		return a != b
	case lang.Lt:
		return a < b
	case lang.Le:
		return a <= b
	case lang.Gt:
		return a > b
	}
	return a >= b
}

func (m *Machine) list(e *lang.Expr) *Block { return m.block(m.eval(e), e) }

func (m *Machine) block(v Value, e *lang.Expr) *Block {
	if v.block == nil {
		m.fail(e.Pos, IllFormed, "%s is not a list", e.Name)
	}
	if v.block.Freed {
		m.fail(e.Pos, UseAfterDel, "%s is used after del", e.Name)
	}
	return v.block
}

func (b *Block) at(index Value) *Value {
	if index.big != nil || uint64(index.word) >= uint64(len(b.Items)) {
		return nil
	}
	return &b.Items[index.word]
}

func (m *Machine) item(list, position *lang.Expr, pos *lang.Pos) *Value {
	block, index := m.list(list), m.eval(position)
	item := block.at(index)
	if item == nil {
		if a := list.Access; a != nil {
			m.fail(*pos, OutOfRange, "%s is out of range: it is item %s of %s, whose length is %d",
				cmp.Or(a.Item, "an access"), index, a.List, len(block.Items))
		}
		if text, ok := quoted(&lang.Expr{Pos: *pos, Args: []*lang.Expr{list, position}}); ok && hasAxes(text, position) {
			m.fail(*pos, OutOfRange, "an index of %s is off its axis", text)
		}
		m.outOfRange(*pos, list.Name, position, index, block)
	}
	return item
}

func (m *Machine) outOfRange(pos lang.Pos, list string, position *lang.Expr, index Value, block *Block) {
	m.fail(pos, OutOfRange, "%s[%s] is out of range: the index is %s and len(%[1]s) is %[4]d", list, Spelled(position), index, len(block.Items))
}

// member is the part of a family that the indices of e select.
func (m *Machine) member(e *lang.Expr) Value {
	v := m.variable(e.Name, &e.Pos)
	for level, position := range e.Args {
		block, index := m.block(v, e), m.eval(position)
		item := block.at(index)
		if item == nil {
			var row strings.Builder
			(&printer{out: &row, spelled: true}).subscripts(e.Name, e.Args[:level])
			m.outOfRange(e.Pos, row.String(), position, index, block)
		}
		v = *item
	}
	return v
}

// generate calls element for each choice of the clauses' variables, for as long as it answers true.
func (m *Machine) generate(clauses []lang.Clause, element func() bool) bool {
	if len(clauses) == 0 {
		return element()
	}
	clause := &clauses[0]
	return m.count(clause.Name, &clause.Range, func() bool {
		return clause.Filter != nil && !m.eval(clause.Filter).Bool() || m.generate(clauses[1:], element)
	})
}

func (m *Machine) aggregate(e *lang.Expr) Value {
	element := e.Args[0]
	switch e.Op {
	case lang.All:
		return Bool(m.generate(e.Clauses, func() bool { return m.eval(element).Bool() }))
	case lang.Any:
		return Bool(!m.generate(e.Clauses, func() bool { return !m.eval(element).Bool() }))
	}
	total := Float(0)
	switch {
	case e.Type == lang.Int:
		total = Int(0)
	case e.Type == lang.Rat && !m.Rounds:
		total = Exactly(Int(0))
	}
	m.generate(e.Clauses, func() bool {
		if term := m.eval(element); e.Op == lang.FoldFma {
			total = Float(math.FMA(term.Float(), m.eval(e.Args[1]).Float(), total.Float()))
		} else {
			if total.kind == RatKind && !small(total, term) {
				m.spendOnBig(lang.Add, total, term)
			}
			total = Add(total, term)
		}
		m.Steps += total.words() / 4
		return true
	})
	return total
}

func (m *Machine) first(e *lang.Expr) Value {
	r := &e.Clauses[0].Range
	least := Binary(lang.Max, m.eval(r.Lo), m.eval(r.Hi))
	m.generate(e.Clauses, func() bool {
		found := m.eval(e.Args[0]).Bool()
		if found {
			least = m.stack[len(m.stack)-1].value
		}
		return !found
	})
	return least
}
