package diagnose

import (
	"cmp"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/infer"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/spelling"
)

// trail is the nodes from a root to the first one that is wanted, or nil.
func trail(roots []*rules.Node, wanted func(*rules.Node) bool) []*rules.Node {
	var backwards func(nodes []*rules.Node) []*rules.Node
	backwards = func(nodes []*rules.Node) []*rules.Node {
		for _, n := range nodes {
			if wanted(n) {
				return []*rules.Node{n}
			}
			if rest := backwards(n.Premises); rest != nil {
				return append(rest, n)
			}
		}
		return nil
	}
	nodes := backwards(roots)
	slices.Reverse(nodes)
	return nodes
}

// nearestTrail leads to the last goal that the open one extends. The search has undone the steps between them.
func (s *scene) nearestTrail() []*rules.Node {
	facts := s.Goal.Goal.Facts()
	var nearest *rules.Node
	most := -1
	for _, root := range s.roots {
		root.Walk(func(n *rules.Node) {
			if own := n.Goal.Facts(); len(own) > most && len(own) <= len(facts) && slices.Equal(own, facts[:len(own)]) {
				nearest, most = n, len(own)
			}
		})
	}
	return trail(s.roots, func(n *rules.Node) bool { return n == nearest })
}

// visit is one application of a rule for loops.
type visit struct {
	node      *rules.Node
	cmd       *lang.Cmd
	loop      lang.Loop
	invariant rules.Assertion
	head      rules.Scope // before a test of the guard
	variables []variable  // in scope there, the oldest first
	plan      *infer.Plan // nil if no goal of its body was reached

	counter, stop *logic.Term // of a for loop
	count         rules.Counter

	left bool // the trail goes on after the loop's last test, and not in its body
}

// variable is a variable of the program, with what it holds.
type variable struct {
	spelling.Part
	held, length *logic.Term // for a list, held is a function
	changes      bool
}

// symbol is the one that v holds, if it holds no other term. A bool that a loop changes holds "symbol != 0".
func (v variable) symbol() (logic.Symbol, bool) {
	t := v.held
	switch {
	case v.Start != nil: // a view holds only some of it
		return logic.Symbol{}, false
	case v.length != nil:
		t = t.Arg(0)
		return t.Symbol(), t.Op() == logic.OpApp && t.Arity() == 1 && t.Arg(0).Op() == logic.OpBound
	case t.Op() == logic.OpNot && t.Arg(0).Op() == logic.OpEq && algebra.IsZero(t.Arg(0).Arg(1)) && v.changes:
		t = t.Arg(0).Arg(0)
	}
	return t.Symbol(), t.Op() == logic.OpApp && t.Arity() == 0
}

// variablesOf lists the variables of the source that are in the scope of a command.
func (s *scene) variablesOf(c *lang.Cmd, scope rules.Scope, changed []rules.Content) (variables []variable) {
	seen, partAt := map[string]bool{}, s.words.PartAt(c, scope)
	scope.Env.Each(func(name string, value rules.Value) {
		part, named := partAt(name)
		if seen[name] || name == "_" || !named {
			return
		}
		seen[name] = true
		if value.IsRef && scope.Heap.At(value.Slot).Cell.IsRef {
			value = scope.Heap.At(value.Slot).Cell
		}
		v := variable{Part: part, held: value.Term}
		if chunk := scope.Heap.At(value.Slot); value.IsRef {
			v.changes = slices.ContainsFunc(changed, func(c rules.Content) bool { return c.Slot == value.Slot })
			if v.held = chunk.Cell.Term; chunk.IsArray() {
				v.held, v.length = chunk.Items, chunk.Len
			}
		}
		if v.held != nil {
			variables = append(variables, v)
		}
	})
	slices.Reverse(variables)
	return variables
}

// visitAt describes the loop at which n waits. It has no invariant unless the search got as far as the rule.
func (s *scene) visitAt(n *rules.Node) *visit {
	lead, running := n.Goal.Lead()
	if !running || lead.Stage != rules.AtCommand || lead.Cmd.Kind != lang.For && lead.Cmd.Kind != lang.While {
		return nil
	}
	v := &visit{node: n, cmd: lead.Cmd, loop: s.words.Loops[lead.Cmd], head: rules.Scope{Env: lead.Env, Heap: lead.Heap}}
	switch step := n.Step.(type) {
	case nil:
	case rules.For:
		v.invariant, v.counter, v.stop = step.Invariant, logic.Var(step.Counter, logic.Int), step.Stop
		v.count, _ = v.head.Count(v.cmd.Range)
		v.head.Env = v.head.Env.Bind(v.cmd.Name, rules.Scalar(v.count.At(v.counter)))
	case rules.While:
		v.invariant = step.Invariant
	default:
		return nil
	}
	for _, content := range v.invariant.Contents {
		chunk := v.head.Heap.At(content.Slot)
		if chunk.IsArray() {
			chunk.Items, chunk.Len = content.Value, cmp.Or(content.Len, chunk.Len)
		} else {
			chunk.Cell = rules.Scalar(content.Value)
		}
		v.head.Heap = v.head.Heap.Set(content.Slot, chunk)
	}
	v.variables = s.variablesOf(v.cmd, v.head, v.invariant.Contents)
	if n.Step != nil {
		if inBody := trail([]*rules.Node{v.body()}, func(n *rules.Node) bool { return s.Around[n] != nil }); inBody != nil {
			v.plan = s.Around[inBody[len(inBody)-1]]
		}
	}
	return v
}

// isUsers reports whether the user has written the loop, and so can be told to say more of it.
func (v *visit) isUsers() bool { return v.loop.Number > 0 && !v.cmd.Pos.File.BuiltIn }

func (v *visit) body() *rules.Node { return v.node.Premises[len(v.node.Premises)-2] }

// visitsOn lists the loops whose invariants are assumed on a trail.
func (s *scene) visitsOn(nodes []*rules.Node) (visits []*visit) {
	for i := 1; i < len(nodes); i++ {
		if v := s.visitAt(nodes[i-1]); v != nil {
			at := slices.Index(v.node.Premises, nodes[i])
			if v.left = at == len(v.node.Premises)-1; v.left || nodes[i] == v.body() || v.counter == nil && at > 0 {
				visits = append(visits, v)
			}
		}
	}
	return visits
}

// holder is the variable that holds a symbol at the head.
func (v *visit) holder(symbol logic.Symbol) (variable, bool) {
	for _, candidate := range slices.Backward(v.variables) {
		if held, ok := candidate.symbol(); ok && held == symbol && (candidate.changes || !slices.Contains(v.invariant.Vars, symbol)) {
			return candidate, true
		}
	}
	return variable{}, false
}

// undefined lists the symbols of the loop's variables for which its invariant has no equation that counts.
func (v *visit) undefined(counts func(equation *logic.Term) bool) []logic.Symbol {
	return slices.DeleteFunc(slices.Clone(v.invariant.Vars), func(symbol logic.Symbol) bool {
		_, held := v.holder(symbol)
		return !held || slices.ContainsFunc(v.invariant.Facts, func(fact *logic.Term) bool {
			d := asDefinition(fact)
			return d != nil && d.symbol == symbol && counts(fact)
		})
	})
}
