package lang

import "slices"

// Predicate is a named formula.
type Predicate struct {
	Name   string
	Pos    Pos
	Params []Param
	Result Type
	Body   *Expr
}

// Spec is a hyper-triple. Its formulas refer to parameters, copies and the
// results of single runs by Var, and to the results of families by Result.
//
// It runs in stages, which count from 0. A stage makes its copies and then runs its components,
// on what the single runs of earlier stages have left. Both are listed in the order of their stages.
type Spec struct {
	Name       string
	Pos        Pos
	Params     []Param
	Requires   []*Expr // each at the position of its statement
	Copies     []Copy
	Components []*Component
	Ensures    []*Expr
	Hints      []Hint
	Uses       []Use
	HintLines  int
	Exact      bool   // floats are rationals: it and all that it reaches have Rat for Float
	Proof      string // the name of the Coq file beside the source, if the user proves it
	Unbounded  bool   // integers of fixed width do not overflow

	Signature *Signature // nil if the user sees the parameters and results as they are
	Implied   []int      // the positions in Requires of what the types say, and the source does not
}

// ExactFloats is how verdicts name the idealisation of an exact spec.
const ExactFloats = "exact floats"

// UnboundedInts is how verdicts name the idealisation of a spec whose integers do not overflow.
const UnboundedInts = "unbounded ints"

// Assumes lists how the spec idealises the machine.
func (s *Spec) Assumes() []string {
	var assumed []string
	if s.Exact {
		assumed = append(assumed, ExactFloats)
	}
	if s.Unbounded {
		assumed = append(assumed, UnboundedInts)
	}
	return assumed
}

// Stages is the number of stages, which is at least 1.
func (s *Spec) Stages() int {
	if len(s.Components) == 0 {
		return 1
	}
	return s.Components[len(s.Components)-1].Stage + 1
}

// CopiesAt are the copies that are made before a stage runs, or at Stages() before the first ensures.
func (s *Spec) CopiesAt(stage int) []Copy {
	return slices.DeleteFunc(slices.Clone(s.Copies), func(c Copy) bool { return c.Stage != stage })
}

// StageSpan gives the components of a stage, as Components[from:to].
func (s *Spec) StageSpan(stage int) (from, to int) {
	for _, c := range s.Components {
		if c.Stage < stage {
			from++
		}
		if c.Stage <= stage {
			to++
		}
	}
	return from, to
}

// Copy is `Name = Of.copy()`. Of is a parameter, or a list that an earlier stage has left.
// Only the first run that is given a copy may write it.
type Copy struct {
	Name, Of string
	Type     Type
	Stage    int
}

// Component is a single run, or a family with one run for each value of its
// Levels. A family's runs return scalars and write no argument.
type Component struct {
	Name   string // of the result; empty if it has none
	Pos    Pos
	Levels []Level // outermost first
	Callee *Func
	Args   []*Expr // formulas; a list is the Var of a parameter, a copy or an earlier result
	Stage  int
	C      *CCall // nil unless Callee comes from C
}

// Level is `for Name in range(Size)`. Size may mention the levels outside it.
type Level struct {
	Name string
	Size *Expr
}

// HintKind says what a hint offers.
type HintKind uint8

// The hints. For the first three, Params are variables of Func that are in
// scope at Loop; they hide the spec's names.
const (
	Invariant HintKind = iota // Body holds whenever Loop is about to test its guard
	Measure                   // the integer Body is not negative and falls in each iteration
	Batch                     // an iteration is aligned with the Result in Body, for all of Clauses
	Lemma                     // Body follows from the precondition
	Induction                 // for all of Clauses, Body holds for Params[0] over all of Range, by induction in its order
)

// Hint is untrusted advice to the search. A statement that names several loops gives one for each.
type Hint struct {
	Kind    HintKind
	Pos     Pos
	Func    *Func
	Loop    *Cmd
	Params  []Param
	Clauses []Clause
	Range   Range
	Body    *Expr
}
