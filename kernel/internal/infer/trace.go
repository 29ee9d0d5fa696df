package infer

import (
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

// runBudget bounds the interpreter on one sample.
const runBudget = 200_000

// concrete is a symbolic state at one sample, as the interpreter holds it.
type concrete struct {
	sample *model.Sample
	heap   rules.Heap
	blocks map[rules.Slot]*interp.Block
}

func newConcrete(sample *model.Sample, heap rules.Heap) *concrete {
	return &concrete{sample, heap, map[rules.Slot]*interp.Block{}}
}

func (c *concrete) value(v rules.Value) interp.Value {
	switch {
	case v.IsRef:
		return interp.Ref(c.block(v.Slot))
	case v.Term != nil:
		return c.sample.Value(c.sample.Eval(v.Term), v.Term.Sort())
	}
	return interp.Value{}
}

func (c *concrete) block(slot rules.Slot) *interp.Block {
	if block, ok := c.blocks[slot]; ok {
		return block
	}
	chunk := c.heap.At(slot)
	block := &interp.Block{Cell: c.value(chunk.Cell), Freed: !chunk.IsCell() && !chunk.IsArray()}
	if chunk.IsArray() {
		for _, w := range c.sample.Tabulate(chunk.Items, c.sample.Eval(chunk.Len)) {
			block.Items = append(block.Items, c.sample.Value(w, chunk.Items.Arg(0).Sort()))
		}
	}
	c.blocks[slot] = block
	return block
}

// env binds the variables that cmd mentions.
func (c *concrete) env(symbolic *rules.Env, names []string) *interp.Env {
	var env *interp.Env
	for _, name := range names {
		if v, ok := symbolic.Lookup(name); ok {
			env = env.Bind(name, c.value(v))
		}
	}
	return env
}

func mentionedNames(cmd *lang.Cmd) []string {
	var names []string
	seen := map[string]bool{}
	add := func(name string) {
		if name != "" && !seen[name] {
			seen[name], names = true, append(names, name)
		}
	}
	var scan func(...*lang.Expr)
	scan = func(exprs ...*lang.Expr) {
		for _, e := range exprs {
			add(e.Name)
			scan(e.Args...)
		}
	}
	cmd.Walk(func(c *lang.Cmd) {
		add(c.Name)
		scan(c.Args...)
		if c.Kind == lang.For {
			scan(c.Range.Lo, c.Range.Hi)
		}
	})
	return names
}

// trace runs the loop on each sample. It gives, for each run that ends, the
// sample with the counter and the variables as they are before each test of the guard.
func (l *loop) trace() [][]*model.Sample {
	names := mentionedNames(l.cmd)
	var runs [][]*model.Sample
	heads := 0
	for _, sample := range l.entry.Samples {
		if run := l.traceOne(newConcrete(sample, l.entry.Heap), names); run != nil {
			runs, heads = append(runs, run), heads+len(run)
		}
	}
	return model.Thin(runs, max(1, len(runs)*2*model.MaxSamples/max(heads, 1)))
}

func (l *loop) traceOne(c *concrete, names []string) []*model.Sample {
	machine, env := interp.NewMachine(runBudget), c.env(l.entry.Env, names)
	var heads []*model.Sample
	for k := c.sample.Eval(l.lo); len(heads) < model.MaxSamples; k++ {
		head := c.sample.With(l.k.Symbol().Name, k)
		for _, v := range l.variables {
			if block := c.block(v.slot); v.isArray() {
				head = head.WithValue(v.symbol.Name, interp.Ref(block))
			} else {
				head = head.WithValue(v.symbol.Name, block.Cell)
			}
		}
		heads = append(heads, head)
		inner := env
		if l.cmd.Kind == lang.For {
			if k >= head.Eval(l.hi) {
				return heads
			}
			inner = env.Bind(l.cmd.Name, interp.Int(head.Eval(l.counter.At(l.k))))
		} else if guard, err := machine.Eval(l.cmd.Args[0], env); err != nil {
			return nil
		} else if !guard.Bool() {
			return heads
		}
		outcome, err := machine.Exec(l.cmd.Body, inner)
		if err != nil {
			return nil
		}
		if outcome.Exit == interp.Break || outcome.Exit == interp.Return {
			return heads
		}
	}
	return nil
}
