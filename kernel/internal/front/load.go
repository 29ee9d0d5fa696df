// Package front turns Python source into the core language. It resolves names,
// checks types, assignments and aliasing, and lowers what the specs reach.
package front

import (
	"cmp"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
	"lgtm/specs"
)

// Error is a fault in the input, or a warning. One about a whole file has Line 0.
type Error struct {
	Pos     lang.Pos
	Message string
	Warning bool
}

func (e Error) Error() string {
	message := e.Message
	if e.Warning {
		message = "warning: " + message
	}
	if e.Pos.Line == 0 {
		return e.Pos.File.Path + ": " + message
	}
	return e.Pos.String() + ": " + message
}

// Failed reports whether there is more than warnings among errors.
func Failed(errors []Error) bool {
	return slices.ContainsFunc(errors, func(e Error) bool { return !e.Warning })
}

// Loader reads files. It keeps what it has read, so that a function is one
// *lang.Func in all files that import it. It is safe for concurrent use.
type Loader struct {
	// Tolerant is for sources that were exported by a release which did not yet hold files against CPython.
	// They are translated as they were then, and what would keep CPython from reading them so is a warning.
	// Set it before the first load.
	Tolerant bool
	// NegativeLiteralsFail is for sources that were exported while `a[-1]` was an index out of range. Set it likewise.
	NegativeLiteralsFail bool

	// Path is where imports are looked for after a script's own folder. Set it before the first load.
	Path []string

	mutex     sync.Mutex
	disk      *source
	builtIn   *source
	sources   map[fs.FS]*source
	idealiser *idealiser
	units     map[instanceKey]*unit
	distinct  map[*syntax.Stmt][]*unit // the instances of each def that differ in their code
	active    map[*syntax.Stmt]bool    // being checked
	failed    []*unit                  // forgotten after each load, as where an error shows may depend on the way there
	libraries map[*syntax.Stmt]*cLibrary
	methods   []entity // that records have been given
	spellers  int      // searches for a near spelling in this load
}

// NewLoader returns a loader that has read nothing.
func NewLoader() *Loader {
	l := &Loader{sources: map[fs.FS]*source{}, idealiser: newIdealiser(), libraries: map[*syntax.Stmt]*cLibrary{}}
	l.units, l.distinct, l.active = map[instanceKey]*unit{}, map[*syntax.Stmt][]*unit{}, map[*syntax.Stmt]bool{}
	l.disk, l.builtIn = l.newSource(nil), l.newSource(specs.Files)
	l.builtIn.builtIn = true
	return l
}

// Load reads the file at path and what its specs reach. The file is never nil,
// and its Specs are those that have no error.
func (l *Loader) Load(path string) (*lang.File, []Error) { return l.LoadSource(path, nil) }

// LoadSource is Load for a path in files.
func (l *Loader) LoadSource(path string, files fs.FS) (*lang.File, []Error) {
	defer l.begin()()
	return l.load(l.sourceOf(files).script(path))
}

// LoadModule is Load for a file in a package, by its path below the folder of the script that imports it.
func (l *Loader) LoadModule(home, module string) (*lang.File, []Error) {
	defer l.begin()()
	home = filepath.Clean(home) + string(filepath.Separator)
	return l.load(l.disk.openAt(location{path: home + module, home: home, module: module}))
}

func (l *Loader) load(m *module) (*lang.File, []Error) {
	if m.tree == nil {
		return m.file, slices.Clone(m.errors)
	}
	root := l.checker(m)
	specs := root.specs()
	root.refuseNestedSpecs()
	errors := root.collect()
	if len(specs) == 0 && !Failed(errors) {
		const message = "the file has no spec; mark a function with `@spec`, imported from lgtm"
		errors = append(errors, Error{Pos: lang.Pos{File: m.file}, Message: message})
	}
	l.complete(m)
	return m.file, errors
}

// Function loads one program or one spec of a file, which need have no spec.
func (l *Loader) Function(path, name string) (*lang.Func, *lang.Spec, []Error) {
	return l.FunctionSource(path, name, nil)
}

// FunctionSource is Function for a path in files.
func (l *Loader) FunctionSource(path, name string, files fs.FS) (*lang.Func, *lang.Spec, []Error) {
	defer l.begin()()
	m := l.sourceOf(files).script(path)
	if m.tree == nil {
		return nil, nil, slices.Clone(m.errors)
	}
	root := l.checker(m)
	if len(m.bindings[name]) == 0 {
		root.errorf(syntax.Pos{}, "the file has no function `%s`%s", name, l.suggest(name, maps.Keys(m.bindings)))
		return nil, nil, root.collect()
	}
	found := &unit{}
	switch e := root.global(m, name, syntax.Pos{}); e.kind {
	case unresolved:
	case definition:
		if found = root.use(e, e.stmt.Pos); found.predicate != nil {
			root.errorf(syntax.Pos{}, "`%s` is a predicate; only a program or a spec can be run", name)
		} else if found.function != nil {
			root.refuseExactOnly()
		}
	default:
		root.errorf(syntax.Pos{}, "`%s` is not a program or a spec", name)
	}
	errors := root.collect()
	if Failed(errors) {
		return nil, nil, errors
	}
	return found.described(), found.spec, errors
}

// begin starts a load and returns what ends it.
func (l *Loader) begin() func() {
	l.mutex.Lock()
	return func() {
		for _, u := range l.failed {
			delete(l.units, u.request.key(u.stmt))
		}
		l.failed, l.spellers = nil, 0
		clear(l.active)
		l.mutex.Unlock()
	}
}

// specs checks the specs of the checker's module.
func (c *checker) specs() []*unit {
	var specs []*unit
	for _, s := range c.module.tree.Body {
		if !c.marked(s) {
			continue
		}
		c.global(c.module, s.Text, s.Pos)
		specs = append(specs, c.use(entity{kind: definition, module: c.module, stmt: s}, s.Pos))
	}
	return specs
}

// refuseNestedSpecs keeps a spec from being skipped along with the statement around it.
func (c *checker) refuseNestedSpecs() {
	for _, top := range c.module.tree.Body {
		syntax.Walk([]*syntax.Stmt{top}, func(s *syntax.Stmt) bool {
			if s != top && c.marked(s) {
				c.errorf(s.Pos, "the spec `%s` must be at the top level of its file", s.Text)
			}
			return true
		})
	}
}

// complete fills in the Specs, Imports and Needs of m's file and of all files that it reaches.
func (l *Loader) complete(m *module) {
	if m.completed || m.tree == nil {
		return
	}
	m.completed = true
	root := l.checker(m)
	sound := &unit{module: m}
	runs := !Failed(m.faults())
	for _, u := range root.specs() {
		if !u.failed && u.spec != nil && len(m.bindings[u.spec.Name]) == 1 && runs {
			m.file.Specs = append(m.file.Specs, u.spec)
			sound.uses = append(sound.uses, u)
		}
	}
	l.readOtherC(m)
	imported := map[*module]bool{}
	sound.walk(func(u *unit) {
		for _, step := range u.imports {
			l.complete(step.to)
			imported[step.to] = imported[step.to] || step.from == m
		}
	})
	// An import that no spec reaches still brings its file's specs, as lemmas.
	for _, other := range m.sureModules() {
		if other.tree != nil && !other.leadsTo(m) {
			l.complete(other)
			imported[other] = true
		}
	}
	for other, direct := range imported {
		// Only the modules of packages can get here in a cycle, and then they bring no lemmas.
		if imported[other] = direct && !other.isNamespace() && !other.leadsTo(m); imported[other] {
			m.file.Imports = append(m.file.Imports, other.file)
		}
	}
	slices.SortFunc(m.file.Imports, func(a, b *lang.File) int { return cmp.Compare(a.Path, b.Path) })
	for _, other := range m.possibleImports() {
		if !imported[other] && other != m && other.file.Raw != nil && !slices.Contains(m.file.Needs, other.file) {
			l.complete(other)
			m.file.Needs = append(m.file.Needs, other.file)
		}
	}
}

// collect returns the errors of all that the checker reached: its own file's first, in source order.
func (c *checker) collect() []Error {
	errors := c.module.faults()
	c.walk(func(u *unit) { errors = append(errors, u.errors...) })
	file := func(e Error) string {
		if e.Pos.File == c.module.file {
			return ""
		}
		return e.Pos.File.Path
	}
	slices.SortFunc(errors, func(a, b Error) int {
		return cmp.Or(cmp.Compare(file(a), file(b)), cmp.Compare(a.Pos.Line, b.Pos.Line),
			cmp.Compare(a.Pos.Column, b.Pos.Column), cmp.Compare(a.Message, b.Message))
	})
	errors = slices.Compact(errors)
	if len(errors) > maxErrors && Failed(errors[maxErrors:]) {
		more := fmt.Sprintf("%d more errors are not shown", len(errors)-maxErrors)
		errors = append(errors[:maxErrors], Error{Pos: lang.Pos{File: c.module.file}, Message: more})
	}
	return errors
}
