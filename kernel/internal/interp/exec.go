package interp

import (
	"slices"

	"lgtm/kernel/lang"
)

// invoke runs f on the arguments on top of the stack.
func (m *Machine) invoke(f *lang.Func) Value {
	saved, held := m.enter(f.Params), m.held
	var result Value
	if m.exec(f.Body) == Return {
		result = m.returned
	}
	m.leave(saved)
	if m.held = held; result.block != nil {
		m.hold(len(result.block.Items))
	}
	return result
}

func (m *Machine) exec(c *lang.Cmd) Exit {
	height := len(m.stack)
	exit := m.run(c)
	m.stack = m.stack[:height]
	return exit
}

// run leaves the variables that c binds on the stack.
func (m *Machine) run(c *lang.Cmd) Exit {
	for {
		m.Steps++
		switch c.Kind {
		case lang.Seq:
			if exit := m.exec(c.Body); exit != Normal {
				return exit
			}
			c = c.Next
		case lang.Let, lang.Alloc:
			m.push(c.Name, m.eval(c.Args[0]))
			c = c.Body
		case lang.Malloc:
			m.push(c.Name, m.malloc(c))
			c = c.Body
		case lang.Call:
			if m.pushArgs(c.Args); !c.Pos.IsRoutine() {
				m.call = c
			}
			m.push(c.Name, m.invoke(c.Callee))
			c = c.Body
		case lang.If:
			if m.eval(c.Args[0]).Bool() {
				c = c.Body
			} else {
				c = c.Next
			}
		case lang.For:
			return m.forLoop(c)
		case lang.While:
			return m.whileLoop(c)
		default:
			return m.simple(c)
		}
	}
}

func (m *Machine) simple(c *lang.Cmd) Exit {
	switch c.Kind {
	case lang.Assign:
		v := m.eval(c.Args[0])
		*m.cell(c.Name, &c.Pos) = v
	case lang.Store:
		v := m.eval(c.Args[2]) // first, as in CPython
		*m.item(c.Args[0], c.Args[1], &c.Pos) = v
		m.hold(v.words() / 4)
	case lang.Resize:
		m.resize(c)
	case lang.MFree:
		list := m.list(c.Args[0])
		m.held -= len(list.Items)
		list.Items, list.Freed = nil, true
	case lang.Assert:
		if holds := m.eval(c.Args[0]).Bool(); !holds && c.Why != "" {
			m.fail(c.Pos, FalseAssertion, "%s", m.unmet(c))
		} else if !holds {
			m.fail(c.Pos, FalseAssertion, "the assertion %s is false", Spelled(c.Args[0]))
		}
	case lang.Break:
		return Break
	case lang.Continue:
		return Continue
	case lang.Return:
		var v Value
		if len(c.Args) > 0 {
			v = m.eval(c.Args[0])
		}
		m.returned = v
		return Return
	}
	return Normal
}

func (m *Machine) malloc(c *lang.Cmd) Value {
	item, length := m.eval(c.Args[0]), m.eval(c.Args[1])
	if Sign(length) < 0 {
		m.fail(c.Pos, NegativeLength, "the length %s of a new list is %s", Spelled(c.Args[1]), length)
	}
	return List(slices.Repeat([]Value{item}, m.reserve(length)))
}

// resize pays only for the items that it writes, so that a run of appends takes linear time.
func (m *Machine) resize(c *lang.Cmd) {
	target, source, length, pad := m.list(c.Args[0]), m.list(c.Args[1]), m.eval(c.Args[2]), m.eval(c.Args[3])
	if Sign(length) < 0 {
		m.fail(c.Pos, NegativeLength, "the new length %s of a list is %s", Spelled(c.Args[2]), length)
	}
	n, fits := length.Int64()
	if !fits || n > int64(m.Memory) {
		panic(abort{ErrMemory})
	}
	kept := source.Items[:min(int(n), len(source.Items))]
	padding := int(n) - len(kept)
	m.hold(int(n) - len(target.Items) + pad.words()/4)
	m.spend(padding)
	if target != source {
		m.spend(len(kept))
		kept = slices.Clone(kept)
	}
	for range padding {
		kept = append(kept, pad)
	}
	target.Items = kept
}

// reserve accounts for a new list of a length that is not negative.
func (m *Machine) reserve(length Value) int {
	n, fits := length.Int64()
	if !fits || n > int64(m.Memory) {
		panic(abort{ErrMemory})
	}
	m.hold(int(n))
	m.spend(int(n))
	return int(n)
}

// count binds name to each value of r in turn, for as long as body answers true.
func (m *Machine) count(name string, r *lang.Range, body func() bool) bool {
	at, end, step := m.eval(r.Lo), m.eval(r.Hi), Int(r.Step)
	top, more := len(m.stack), true
	m.push(name, at)
	for ; more && Cmp(end, at) == Sign(step); at = Add(at, step) {
		m.spend(1 + at.words())
		m.stack[top].value = at
		more = body()
	}
	m.pop()
	return more
}

func (m *Machine) forLoop(c *lang.Cmd) Exit {
	exit := Normal
	m.count(c.Name, &c.Range, func() bool {
		exit = m.iterate(c)
		return exit == Normal || exit == Continue
	})
	if exit == Return {
		return Return
	}
	return Normal
}

func (m *Machine) whileLoop(c *lang.Cmd) Exit {
	var watch cycleWatch
	for m.eval(c.Args[0]).Bool() {
		m.spend(1)
		switch m.iterate(c) {
		case Break:
			return Normal
		case Return:
			return Return
		}
		watch.afterIteration(m, c)
	}
	return Normal
}

func (m *Machine) iterate(loop *lang.Cmd) Exit {
	if m.Entered != nil {
		m.Entered[loop] = true
	}
	return m.exec(loop.Body)
}
