package lang

import "slices"

// CCall is a run of C as a caller in C would write it. No theorem rests on it.
type CCall struct {
	Files  CFiles
	Args   []CValue
	Result CValue

	// Compiled is the callee as it behaves under a compiler's sanitisers: it goes on after the faults that they miss,
	// and its fresh memory holds HeapByte or StackByte. It has the callee's parameters. It is nil if there is no such model.
	Compiled *Func
}

// What uninitialised memory holds in a CCall's Compiled. The latter is the byte of gcc's -ftrivial-auto-var-init=pattern.
const (
	HeapByte  = 0x41
	StackByte = 0xFE
)

// CFiles is what a compiler needs to build a function. The paths are like those of a File.
type CFiles struct {
	Unit    string // the file that holds it, or includes the header that does
	Others  []string
	Include []string
	Define  [][2]string
	HasMain bool
}

// CValue is an argument or a result of a CCall, or a part of one. A list is a PlainShape, and a null pointer a NoneShape.
type CValue struct {
	Name    string // of a parameter or a field
	Kind    ShapeKind
	Type    string // of a number or a struct, or of the items of a list or a tuple
	Pointer bool   // C has a pointer to it
	Cast    bool   // that pointer is declared with another type
	Value   *Expr  // over the callee's parameters and Returned
	Fields  []CValue
}

// Access is how C speaks of an item of a list.
type Access struct {
	Item string // such as *p++; empty if one place of the source has several
	List string // such as t->indices[0][1]
}

// RunsC reports whether some component of s is a run of C.
func (s *Spec) RunsC() bool {
	return slices.ContainsFunc(s.Components, func(c *Component) bool { return c.C != nil })
}

// AsCompiled is s with the Compiled of each run of C, or nil if it has none.
func (s *Spec) AsCompiled() *Spec {
	twin, differs := *s, false
	twin.Components = nil
	for _, c := range s.Components {
		run := *c
		if c.C != nil && c.C.Compiled != nil {
			run.Callee, differs = c.C.Compiled, true
		}
		twin.Components = append(twin.Components, &run)
	}
	if !differs {
		return nil
	}
	return &twin
}
