package front

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"lgtm/kernel/internal/cfront"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// unit is a top-level definition that has been checked. At most one of
// function, predicate, spec and constantOf is set.
type unit struct {
	module     *module
	stmt       *syntax.Stmt
	function   *lang.Func
	predicate  *lang.Predicate
	spec       *lang.Spec
	constantOf *lower.Value

	// Of a function or a predicate.
	request   request
	params    []lower.Value
	result    lower.Result
	written   map[string]bool          // the owners of the lists that it writes
	stored    map[string]lower.Types   // in each of Python's lists, by its owner
	arbitrary []lower.Types            // of the items of its pools
	loops     []map[string]lower.Value // the variables at the head of each loop; nil for one that the source lacks

	native *cfront.Instance // of a function in C, which has no module or stmt

	exactOnly []Error // errors for a binary64 spec that reaches it

	errors  []Error
	uses    []*unit
	imports []importStep
	failed  bool // by its own errors or those of a unit that it uses
	depth   int
	expansion
}

type importStep struct{ from, to *module }

// walk visits u and each unit that it uses, once.
func (u *unit) walk(visit func(*unit)) {
	seen := map[*unit]bool{u: true}
	for queue := []*unit{u}; len(queue) > 0; queue = queue[1:] {
		visit(queue[0])
		for _, used := range queue[0].uses {
			if !seen[used] {
				seen[used] = true
				queue = append(queue, used)
			}
		}
	}
}

// checker checks one unit.
type checker struct {
	*unit
	loader      *Loader
	reexports   int // imports being followed
	scope       *scope
	callees     map[*lang.Predicate]*unit
	code        *lower.Builder
	program     *program // nil in formulas
	plain       bool     // its parameters are annotated as Python's numbers and lists, and are given those
	compiled    bool     // it has Numba's types
	elementwise bool     // the operation is one on whole arrays
	options     jitOptions
	specState
}

func (l *Loader) checker(m *module) *checker {
	u := &unit{
		module: m, expansion: expansion{reads: map[string]int{}},
		written: map[string]bool{}, stored: map[string]lower.Types{},
	}
	c := &checker{unit: u, loader: l, callees: map[*lang.Predicate]*unit{}}
	c.code = &lower.Builder{Report: c.report, Reserved: func(name string) bool { return c.local(name) != nil || m.bindings[name] != nil }}
	c.code.Reset()
	return c
}

func (c *checker) report(pos lang.Pos, format string, args ...any) {
	c.errors = append(c.errors, Error{Pos: pos, Message: fmt.Sprintf(format, args...)})
	c.failed = true
}

// differs reports that CPython would not read the files as they are translated. Checking goes on.
func (c *checker) differs(pos lang.Pos, format string, args ...any) {
	c.errors = append(c.errors, Error{Pos: pos, Message: fmt.Sprintf(format, args...), Warning: c.loader.Tolerant})
	c.failed = c.failed || !c.loader.Tolerant
}

func (c *checker) errorf(pos syntax.Pos, format string, args ...any) {
	c.report(c.module.at(pos), format, args...)
}

func (c *checker) unsupported(pos syntax.Pos, what string) {
	c.errorf(pos, "%s is not supported", what)
}

// use checks a definition or a constant, if that is still to do, and makes the
// current unit depend on it. After an error the unit may be empty.
func (c *checker) use(e entity, pos syntax.Pos) *unit { return c.require(e, request{}, pos) }

func (c *checker) require(e entity, r request, pos syntax.Pos) *unit {
	u, active := c.loader.units[r.key(e.stmt)], c.loader.active[e.stmt]
	switch {
	case active && e.kind == constant:
		c.errorf(pos, "the constant `%s` is defined by itself", e.name)
		return &unit{}
	case active:
		c.errorf(pos, "recursion is not supported: `%s` leads to this call of itself", e.stmt.Text)
		return &unit{}
	case u == nil && len(c.loader.active) <= 2*maxCallDepth:
		u = c.loader.check(e, r)
	}
	if u == nil || u.depth >= maxCallDepth && !u.failed {
		c.errorf(pos, "calls and constants are nested more than %d deep", maxCallDepth)
		return &unit{}
	}
	c.uses = append(c.uses, u)
	c.failed = c.failed || u.failed
	c.depth = max(c.depth, u.depth+1)
	return u
}

func (l *Loader) check(e entity, r request) *unit {
	c := l.checker(e.module)
	c.stmt, c.request, c.code.Unbounded, l.active[e.stmt] = e.stmt, r, r.unbounded, true
	if e.kind == constant {
		c.constant(e.stmt)
	} else {
		c.definition(e.stmt)
	}
	delete(l.active, e.stmt)
	l.units[r.key(e.stmt)] = c.unit
	if c.failed {
		l.failed = append(l.failed, c.unit)
	} else {
		l.share(c.unit)
	}
	return c.unit
}

// suggest words the known name that is closest to a misspelt one, if any is close.
func (l *Loader) suggest(name string, known ...iter.Seq[string]) string {
	const longest = 100
	if l.spellers++; l.spellers > 2*maxErrors || len(name) > longest {
		return ""
	}
	best, limit := "", (len([]rune(name))+1)/3
	if len(name) > 3 {
		limit = max(limit, 2)
	}
	for _, names := range known {
		for candidate := range names {
			if candidate == name || len(candidate) > longest {
				continue
			}
			distance := levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(candidate))
			if distance == 2 && letters(name) == letters(candidate) {
				distance = 1 // two letters have changed places
			}
			if distance < limit || distance == limit && (best == "" || candidate < best) {
				best, limit = candidate, distance
			}
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean `%s`?", best)
}

func letters(name string) string {
	sorted := []rune(name)
	slices.Sort(sorted)
	return string(sorted)
}

func words(text string) map[string]bool {
	members := map[string]bool{}
	for _, word := range strings.Fields(text) {
		members[word] = true
	}
	return members
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
