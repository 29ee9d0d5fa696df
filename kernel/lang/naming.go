package lang

import (
	"cmp"
	"slices"
	"strings"
)

// Naming is how the source speaks of the variables of a function. Only messages rest on it.
type Naming struct {
	Params []Shape
	Locals []Shape
	Heads  []Head // for each loop, in the order of Walk
	C      bool   // the source is C
}

// Head is what a hint can name at the head of a loop.
type Head struct {
	Made      bool // the source has no such loop
	Variables []Shape

	// Of a loop in C, which may have come from another function than the one that holds it.
	Program string // as hints name that function
	Number  int    // among its loops
}

// Loop is a loop with its place among those of its function.
type Loop struct {
	Func   *Func
	Number int // by which hints name it; 0 if the source lacks it, or it is in one of NumPy's routines
	Head
}

// IsRoutine reports whether p is in a program that stands for one of NumPy's functions.
func (p Pos) IsRoutine() bool {
	return p.File != nil && p.File.BuiltIn && strings.HasSuffix(p.File.Path, "/routines.py")
}

// IsC reports whether f comes from C.
func (f *Func) IsC() bool { return f.Naming != nil && f.Naming.C }

// Funcs lists the programs that the components reach.
func (s *Spec) Funcs() (funcs []*Func) {
	add := func(f *Func) {
		if f != nil && !slices.Contains(funcs, f) {
			funcs = append(funcs, f)
		}
	}
	for _, component := range s.Components {
		add(component.Callee)
	}
	for i := 0; i < len(funcs); i++ {
		funcs[i].Body.Walk(func(c *Cmd) { add(c.Callee) })
	}
	return funcs
}

// Loops describes the loops of those programs.
func (s *Spec) Loops() map[*Cmd]Loop {
	loops := map[*Cmd]Loop{}
	for _, f := range s.Funcs() {
		all, numbered := 0, 0
		f.Body.Walk(func(c *Cmd) {
			if c.Kind != For && c.Kind != While {
				return
			}
			loop := Loop{Func: f}
			if f.Naming != nil && all < len(f.Naming.Heads) {
				loop.Head = f.Naming.Heads[all]
			}
			if all++; !loop.Made && !c.Pos.IsRoutine() {
				numbered++
				loop.Number = cmp.Or(loop.Head.Number, numbered)
			}
			loop.Program = cmp.Or(loop.Program, f.Name)
			loops[c] = loop
		})
	}
	return loops
}

// ArbitraryPlace is where the program takes fresh memory from one of the lists in Signature.Arbitrary.
func (s *Spec) ArbitraryPlace(list string) Pos {
	for _, component := range s.Components {
		if pos := firstUse(&Cmd{Kind: Call, Callee: component.Callee, Args: component.Args}, list); pos.File != nil {
			return pos
		}
	}
	return s.Pos
}

// ArbitraryIsOfC reports whether one of the lists in Signature.Arbitrary goes to a run of C.
func (s *Spec) ArbitraryIsOfC(list string) bool {
	return slices.ContainsFunc(s.Components, func(c *Component) bool {
		return c.C != nil && slices.ContainsFunc(c.Args, func(e *Expr) bool { return e.Name == list })
	})
}

func firstUse(body *Cmd, list string) (pos Pos) {
	body.Walk(func(c *Cmd) {
		switch i := slices.IndexFunc(c.Args, func(e *Expr) bool { return Shape{Value: e}.Reads(list) }); {
		case i < 0 || pos.File != nil:
		case c.Kind == Call:
			pos = firstUse(c.Callee.Body, c.Callee.Params[i].Name)
		default:
			pos = c.Pos
		}
	})
	return pos
}
