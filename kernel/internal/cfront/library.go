// Package cfront lowers C to the core language. A function is translated for the shapes of its arguments, so each pointer
// is known to point into one object: an array of numbers becomes a list, and anything else a variable for each part.
package cfront

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// Limits on the input, which docs/c.md states.
const (
	maxWork      = 3_000_000 // operations translated for one function; a loop's count once for each time that it is gone over
	maxSteps     = 20_000    // commands in one function, with the calls that are written out in it
	maxCallDepth = 50
	maxParts     = 2000 // items in an array of anything but numbers
)

// Library holds the functions of one load_c, and what has been made of them.
type Library struct {
	name      string // that the spec's file gives it
	instances map[instanceKey]*Instance
	distinct  map[*csyntax.Function][]*lang.Func
	active    []*csyntax.Function
	looping   map[*csyntax.Function]bool
}

// NewLibrary makes one that hints call by this name.
func NewLibrary(name string) *Library {
	return &Library{
		name: name, instances: map[instanceKey]*Instance{},
		distinct: map[*csyntax.Function][]*lang.Func{}, looping: map[*csyntax.Function]bool{},
	}
}

// Request is a call. Its arguments are numbers, lists, None, records, and tuples for arrays; a path such as `0.levels.1`
// names a part of them. Two lists of one name are one list, and one with a Start is a pointer into it.
type Request struct {
	Args      []lower.Value
	Unbounded bool
	// Unproved holds, by its path, what is known of the values of each part that nothing says to fit its type.
	Unproved map[string]lower.Interval

	asCompiled bool
}

// Input is a parameter of a translation.
type Input struct {
	Path  string
	Start bool           // it is the Start of the list at Path
	Type  *csyntax.Type  // of the number or the items; nil if the function never finds out
	Range lower.Interval // of that type, if the core has integers for them
	Kept  lower.Interval // that the translation takes them to stay in: less is taken where overflow is idealised away
	used  bool           // a list whose items are read or written
}

// Instance is a function that has been translated for a request.
type Instance struct {
	Refusal *Refusal // if it is set, nothing else is

	Func   *lang.Func // its parameters are the Inputs, the Pools, and the outlets of the Result
	Inputs []Input
	Pools  []lower.Types // lists for what fresh memory holds
	Result lower.Result
	Loops  []Loop // in the order of Walk
	Size   int    // in operations, with its calls written out

	Callees []*Instance
	Floats  []lang.Pos // where it uses `float`
	Pragmas []lang.Pos // of OpenMP

	work      int
	entangled bool // it does more to its caller than to read and write lists and return a number
}

// Refusal says why a function has no translation.
type Refusal struct {
	Pos     lang.Pos // with no File if the fault is in the request
	Message string
}

type instanceKey struct {
	function *csyntax.Function
	request  string
}

// Leaves are the parts of the arguments that have no fields, by their paths.
func (r Request) Leaves() map[string]lower.Value {
	leaves := map[string]lower.Value{}
	for i, arg := range r.Args {
		arg.MapLeaves(fmt.Sprint(i), func(path string, leaf lower.Value) lower.Value {
			leaves[path] = leaf
			return leaf
		})
	}
	return leaves
}

// key is equal for two requests if one translation serves both.
func (r Request) key() string {
	var key strings.Builder
	leaves, lists := r.Leaves(), map[string]string{}
	for _, arg := range r.Args {
		key.WriteString(arg.Key())
	}
	for _, path := range slices.Sorted(maps.Keys(leaves)) {
		switch e := leaves[path].Expr; {
		case e.Op == lang.IntLit:
			fmt.Fprint(&key, path, "=", e.Int, " ")
		case e.Type.IsList() && lists[e.Name] == "":
			lists[e.Name] = path
		case e.Type.IsList():
			fmt.Fprint(&key, path, "~", lists[e.Name], " ")
		}
	}
	return fmt.Sprint(key.String(), r.Unbounded, r.Unproved, r.asCompiled)
}

// Instance translates a function, or finds its translation.
func (l *Library) Instance(function *csyntax.Function, r Request) *Instance {
	key := instanceKey{function, r.key()}
	if l.instances[key] == nil {
		made := l.translate(function, r)
		if made.Refusal == nil {
			l.share(function, made)
		}
		l.instances[key] = made
	}
	return l.instances[key]
}

// share makes the instances that have the same code one function, so that a lemma about one serves for all.
func (l *Library) share(function *csyntax.Function, made *Instance) {
	for _, other := range l.distinct[function] {
		if lower.SameCode(made.Func, other) {
			made.Func = other
			return
		}
	}
	l.distinct[function] = append(l.distinct[function], made.Func)
}

// Arguments are those for the Inputs, from the request that it was made for.
func (in *Instance) Arguments(r Request) (args []*lang.Expr) {
	leaves := r.Leaves()
	for _, input := range in.Inputs {
		if leaf := leaves[input.Path]; input.Start {
			args = append(args, leaf.Start)
		} else {
			args = append(args, leaf.Expr)
		}
	}
	return args
}
