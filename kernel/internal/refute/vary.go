package refute

import (
	"math"
	"math/big"
	"slices"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// nearMiss returns arguments that meet only some of the precondition. They find a `requires`
// that fails to evaluate, and values that the constraints could not reach.
func (s *search) nearMiss(args []interp.Value, conjuncts []*lang.Expr, style *style, budget int) []interp.Value {
	if len(args) == 0 || s.random.IntN(2) == 0 {
		return s.propose(conjuncts[:s.random.IntN(max(1, len(conjuncts)))], style, budget)
	}
	i := s.random.IntN(len(args))
	args = slices.Clone(args)
	args[i] = args[i].Clone()
	target := &args[i]
	if list := target.Block(); list != nil && len(list.Items) > 0 {
		at := s.random.IntN(len(list.Items))
		if target = &list.Items[at]; s.random.IntN(2) == 0 {
			list.Items = list.Items[:at]
		}
	}
	if target.Kind() == interp.IntKind {
		*target = interp.Add(*target, interp.Int(pick(s.random, []int64{-3, -2, -1, -1, 1, 1, 2, 5})))
	}
	return args
}

// operands takes formulas apart at a connective.
func operands(connective lang.Op, formulas []*lang.Expr) []*lang.Expr {
	var parts []*lang.Expr
	for _, e := range formulas {
		if e.Op == connective {
			parts = append(parts, operands(connective, e.Args)...)
		} else {
			parts = append(parts, e)
		}
	}
	return parts
}

// numbersIn lists the literals that a spec reaches, with their neighbours and, for integers, their square roots.
func numbersIn(spec *lang.Spec) (integers, floats []float64) {
	literals(spec, func(e *lang.Expr) {
		if x, ok := interp.Literal(e); ok && spec.Exact {
			floats = append(floats, x, -x, x/2, x+0.5, x-0.5, x+1, x-1)
		} else if ok {
			floats = append(floats, x, -x, x/2, math.Nextafter(x, math.Inf(1)), math.Nextafter(x, math.Inf(-1)))
		} else if bits := e.Int.BitLen(); 1 < bits && bits < 1000 {
			n, _ := e.Int.Float64()
			integers = append(integers, n-1, n, n+1, n+2, -n, math.Ceil(math.Sqrt(math.Abs(n))))
		}
	})
	slices.Sort(integers)
	return slices.Compact(integers), floats
}

// smallConstant is the largest constant that the samples are made to pass.
const smallConstant = 8

// longStyle has sizes and rows of up to twice the largest small constant of the spec, and a remainder.
func longStyle(spec *lang.Spec) style {
	tile := 2.0
	literals(spec, func(e *lang.Expr) {
		if e.Op == lang.IntLit && e.Int.CmpAbs(big.NewInt(smallConstant)) <= 0 {
			tile = max(tile, math.Abs(float64(e.Int.Int64())))
		}
	})
	long := rich
	long.sizes = []float64{tile + 1, tile + 3, 2 * tile, 2*tile + 1, 2*tile + 2, 2*tile + 3}
	long.rows = append([]float64{0, 1, tile - 1, tile}, long.sizes...)
	return long
}

// literals visits the numbers that a spec reaches, the steps of ranges included.
func literals(spec *lang.Spec, found func(*lang.Expr)) {
	seen := map[any]bool{}
	var visit func(exprs ...*lang.Expr)
	visitRange := func(r lang.Range) {
		if r.Hi != nil {
			visit(r.Lo, r.Hi, &lang.Expr{Op: lang.IntLit, Pos: r.Hi.Pos, Int: big.NewInt(r.Step)})
		}
	}
	visit = func(exprs ...*lang.Expr) {
		for _, e := range exprs {
			if e == nil {
				continue
			}
			switch _, isFloat := interp.Literal(e); {
			case e.Op == lang.IntLit || isFloat:
				found(e)
				continue
			case e.Op == lang.Holds && !seen[e.Predicate]:
				seen[e.Predicate] = true
				visit(e.Predicate.Body)
			}
			visit(e.Args...)
			for _, clause := range e.Clauses {
				visitRange(clause.Range)
				visit(clause.Filter)
			}
		}
	}
	visit(slices.Concat(spec.Requires, spec.Ensures)...)
	for _, component := range spec.Components {
		visit(component.Args...)
	}
	commands(spec, func(c *lang.Cmd) {
		visit(c.Args...)
		visitRange(c.Range)
	})
}
