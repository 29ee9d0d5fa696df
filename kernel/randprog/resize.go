package randprog

import (
	"math/big"
	"math/rand/v2"

	"lgtm/kernel/lang"
)

// AddResizes puts a random Resize after some of the stores of f and its callees. Few of these could be written in Python.
func AddResizes(f *lang.Func, seed uint64) {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1))}
	g.addResizes(f, map[*lang.Func]bool{})
}

func (g *generator) addResizes(f *lang.Func, seen map[*lang.Func]bool) {
	seen[f] = true
	var stores []*lang.Cmd
	f.Body.Walk(func(c *lang.Cmd) {
		if c.Kind == lang.Store && !g.oneIn(4) {
			stores = append(stores, c)
		} else if c.Kind == lang.Call && !seen[c.Callee] {
			g.addResizes(c.Callee, seen)
		}
	})
	for _, c := range stores {
		store, list := *c, c.Args[0]
		sources := []*lang.Expr{list}
		for _, p := range f.Params {
			if p.Type == list.Type {
				sources = append(sources, &lang.Expr{Op: lang.Var, Type: p.Type, Name: p.Name})
			}
		}
		change := &lang.Expr{Op: lang.IntLit, Type: lang.Int, Int: big.NewInt(pick[int64](g, -4, -1, 0, 1, 1, 2))}
		length := &lang.Expr{Op: lang.Add, Type: lang.Int, Args: []*lang.Expr{{Op: lang.Len, Type: lang.Int, Args: []*lang.Expr{list}}, change}}
		resize := &lang.Cmd{Kind: lang.Resize, Pos: c.Pos, Args: []*lang.Expr{list, pick(g, sources...), length, c.Args[2]}}
		*c = lang.Cmd{Kind: lang.Seq, Pos: c.Pos, Body: &store, Next: resize}
	}
}
