package front

import (
	"iter"
	"maps"
	"strings"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

const (
	packagePath  = "lgtm/__init__.py"
	exactPath    = "lgtm/exact.py"
	formatsPath  = "lgtm/formats.py"
	routinesPath = "lgtm/routines.py"
)

var (
	hintNames  = words(`invariant measure batch lemma induction use`)
	vocabulary = words(`spec predicate requires ensures finite same fma fold_add fold_fma first record load_c
		invariant measure batch lemma induction use`)
	builtIns      = words(`int bool float list range len min max abs all any sum`)
	otherBuiltIns = words(`aiter anext ascii bin breakpoint bytearray bytes callable chr classmethod compile complex
		delattr dict dir divmod enumerate eval exec exit filter format frozenset getattr globals hasattr hash help hex
		id input isinstance issubclass iter locals map memoryview next object oct open ord pow print property quit repr
		reversed round set setattr slice sorted staticmethod str super tuple type vars zip`)
	// libraries are blamed where they are used; any other module that is missing, where it is imported.
	libraries = words(`array bisect cmath collections copy decimal fractions functools heapq itertools jax math
		numba numpy operator os random scipy statistics sys time torch typing`)
)

type entityKind uint8

const (
	unresolved entityKind = iota // an error has been reported
	variable                     // local
	builtIn                      // name: of Python or of lgtm
	foreign                      // name: dotted, of something that is not loaded
	namespace                    // module, or nil for lgtm itself
	definition                   // module, stmt
	constant                     // module, stmt, name
	cModule                      // module, stmt, name: of a load_c
	native                       // library, native, name: a function in C
)

// entity is what a name stands for.
type entity struct {
	kind     entityKind
	name     string
	module   *module
	stmt     *syntax.Stmt
	local    *local
	imported lang.Pos // of a foreign name
	method   bool     // a definition that is called through a record
	library  *cLibrary
	native   *csyntax.Function
}

func (e entity) is(name string) bool { return e.kind == builtIn && e.name == name }

// local is a variable of a function, a formula or a spec.
type local struct {
	name      string      // in the core language
	value     lower.Value // unless it is a variable of a program, and then of a parameter on entry
	typed     bool        // it has been set
	parameter bool

	// In a program.
	latest   *assignment
	counting bool // inside a loop that it counts

	// In a spec.
	span   lang.Range      // of the variable of a generator
	result *lang.Component // whose result it is
	copyOf *local
	taken  bool           // a copy that has gone to its run
	stage  int            // the first whose components may use it
	items  lower.Interval // holds those of a list, as far as C has seen to it
}

func (v *local) isFamily() bool { return v.result != nil && len(v.result.Levels) > 0 }

// awaitsRun holds of a copy that no run has been given yet.
func (v *local) awaitsRun() bool { return v.copyOf != nil && !v.taken }

type scope struct {
	outer *scope
	names map[string]*local
}

// enter opens a scope and returns what closes it.
func (c *checker) enter() func() {
	c.scope = &scope{outer: c.scope, names: map[string]*local{}}
	return func() { c.scope = c.scope.outer }
}

func (c *checker) declare(name string) *local {
	if c.scope.names[name] == nil {
		c.scope.names[name] = &local{name: name}
	}
	return c.scope.names[name]
}

func (c *checker) define(name string, typ lang.Type) *local {
	v := c.declare(name)
	if c.captured[name] {
		v.name = name + "'"
	}
	v.value, v.typed = plain(lower.Var(v.name, typ, lang.Pos{})), true
	return v
}

func (c *checker) local(name string) *local {
	for s := c.scope; s != nil; s = s.outer {
		if v := s.names[name]; v != nil {
			return v
		}
	}
	return nil
}

// resolve finds what a name, or a name in an imported module, stands for.
func (c *checker) resolve(e *syntax.Expr) entity {
	switch e.Kind {
	case syntax.Name:
		if v := c.local(e.Text); v != nil {
			return entity{kind: variable, name: e.Text, local: v}
		}
		return c.global(c.module, e.Text, e.Pos)
	case syntax.Attribute:
		if rootName(e) != nil {
			switch owner := c.resolve(e.Args[0]); owner.kind {
			case unresolved:
				return owner
			case namespace:
				if owner.module == nil && e.Text == "formats" && !c.module.loadsFormats() {
					c.differs(c.module.at(e.Pos), "`import lgtm` does not import lgtm.formats; write `import lgtm.formats`")
				}
				found := c.member(owner.module, e.Text, c.module.at(e.Pos))
				if found.kind == namespace && owner.module != nil && !c.module.surelyRuns(found.module) && len(owner.module.bindings[e.Text]) == 0 {
					c.errorf(e.Pos, "nothing has imported the module `%s` here; import it by its full name", e.Text)
				}
				return found
			case cModule:
				return c.cFunction(owner, e)
			case foreign:
				return entity{kind: foreign, name: owner.name + "." + e.Text, imported: owner.imported}
			}
		}
		c.unsupported(e.Pos, "the method or attribute `."+e.Text+"`")
	default:
		c.errorf(e.Pos, "expected the name of a function, found %s", describe(e))
	}
	return entity{}
}

// rootName is the first name of a.b.c, or nil if e has another form.
func rootName(e *syntax.Expr) *syntax.Expr {
	for e.Kind == syntax.Attribute {
		e = e.Args[0]
	}
	if e.Kind != syntax.Name {
		return nil
	}
	return e
}

// resolveEarly is resolve for what CPython evaluates while it still runs the file's top level.
func (c *checker) resolveEarly(e *syntax.Expr) entity {
	if root := rootName(e); root != nil && c.local(root.Text) == nil {
		if bound := c.module.bindings[root.Text]; len(bound) == 1 && !bound[0].Stmt.Pos.Before(c.stmt.Pos) {
			c.errorf(e.Pos, "`%s` is used before it is defined on line %d", root.Text, bound[0].Pos.Line)
			return entity{}
		}
	}
	return c.resolve(e)
}

// global resolves a top-level name of m. A pos is in the checker's own module.
func (c *checker) global(m *module, name string, pos syntax.Pos) entity {
	for _, star := range m.bindings["*"] {
		c.report(m.at(star.Pos), "a star import could change any name that a spec reaches; import the names one by one")
	}
	if at, declared := m.globals[name]; declared {
		c.report(m.at(at), "`global %s` could change a name that a spec reaches", name)
	}
	bound := m.bindings[name]
	if len(bound) == 0 {
		return c.unbound(name, pos)
	}
	for _, again := range bound[1:min(len(bound), maxErrors)] {
		c.report(m.at(again.Pos), "`%s` is bound again here, after line %d; a name that a spec reaches must be bound once", name, bound[0].Pos.Line)
	}
	b, s := bound[0], bound[0].Stmt
	switch {
	case len(bound) > 1:
	case !m.topLevel[s]:
		c.report(m.at(b.Pos), "`%s` is bound inside another statement; a name that a spec reaches must be bound at top level", name)
	case s.Kind == syntax.Def:
		return entity{kind: definition, name: name, module: m, stmt: s}
	case s.Kind == syntax.Class:
		c.report(m.at(b.Pos), "a class is not supported, and a spec reaches `%s`; take a `record`, and return a tuple", name)
	case s.Kind == syntax.Import && b.Alias.As == "":
		top := c.importModule(m, name, b.Pos)
		if inner := m.distant(b.Alias.Name); inner.module != nil || inner.fault != "" {
			c.enterDistant(m, inner, m.at(b.Pos))
		} else if top.kind == namespace && b.Alias.Name != name && b.Alias.Name != "lgtm.formats" {
			c.differs(m.at(b.Pos), "there is no module `%s`", b.Alias.Name)
		}
		return top
	case s.Kind == syntax.Import:
		return c.importModule(m, b.Alias.Name, b.Pos)
	case s.Kind == syntax.FromImport:
		from := c.importModule(m, s.Text, s.Pos)
		if from.kind == namespace {
			return c.member(from.module, b.Alias.Name, m.at(b.Pos))
		}
		from.name += "." + b.Alias.Name
		return from
	case (s.Kind == syntax.Assign || s.Kind == syntax.AnnAssign) && len(s.Targets) == 1 && s.Targets[0].Kind == syntax.Name && s.Targets[0].Pos == b.Pos:
		if c.loader.loadsC(m, s) {
			return entity{kind: cModule, name: name, module: m, stmt: s}
		}
		return entity{kind: constant, name: name, module: m, stmt: s}
	default:
		c.report(m.at(b.Pos), "a spec reaches `%s`, so it must be a def, an import or a constant on its own such as `%[1]s = 2`", name)
	}
	return entity{}
}

func (c *checker) unbound(name string, pos syntax.Pos) entity {
	switch {
	case builtIns[name]:
		return entity{kind: builtIn, name: name}
	case len(c.module.bindings["*"]) > 0:
		// The star import, which has been reported, may well bind it.
	case otherBuiltIns[name]:
		return entity{kind: foreign, name: name}
	case vocabulary[name]:
		c.errorf(pos, "`%s` is not defined; add `from lgtm import %[1]s`", name)
	case c.loader.builtIn.open(formatsPath).bindings[name] != nil:
		c.errorf(pos, "`%s` is not defined; add `from lgtm.formats import %[1]s`, or define it", name)
	default:
		known := []iter.Seq[string]{maps.Keys(c.module.bindings), maps.Keys(builtIns)}
		for s := c.scope; s != nil; s = s.outer {
			known = append(known, maps.Keys(s.names))
		}
		c.errorf(pos, "`%s` is not defined%s", name, c.loader.suggest(name, known...))
	}
	return entity{}
}

func (c *checker) importModule(from *module, name string, pos syntax.Pos) entity {
	fault := from.misread(name)
	if fault != "" {
		c.differs(from.at(pos), "%s", fault)
	}
	to := from.sibling(name)
	switch {
	case name == "lgtm":
		return entity{kind: namespace}
	case name == "lgtm.formats":
		return c.importFormats(from)
	case fault != "" && !c.loader.Tolerant:
		return entity{}
	case to == nil && (from.distant(name).module != nil || from.distant(name).fault != ""):
		return c.enterDistant(from, from.distant(name), from.at(pos))
	case to == nil:
		return entity{kind: foreign, name: name, imported: from.at(pos)}
	case len(to.errors) > 0:
		c.errors, c.failed = append(c.errors, to.errors...), true
		return entity{}
	case from.cycleBeside(to) != nil:
		c.report(from.at(pos), "the imports form a cycle: %s", strings.Join(from.cycleBeside(to), " imports "))
		return entity{}
	}
	c.imports = append(c.imports, importStep{from, to})
	return entity{kind: namespace, module: to}
}

func (c *checker) importFormats(from *module) entity {
	to := c.loader.builtIn.open(formatsPath)
	c.imports = append(c.imports, importStep{from, to})
	return entity{kind: namespace, module: to}
}

// member resolves a name of an imported module, which is lgtm itself if m is nil.
func (c *checker) member(m *module, name string, pos lang.Pos) entity {
	if m != nil && m.inside != nil {
		if sub, fault := c.submodule(m, name); sub != nil || fault != "" {
			return c.enterDistant(c.module, imported{module: sub, fault: fault}, pos)
		}
	}
	if c.reexports++; c.reexports > maxCallDepth {
		c.report(pos, "the imports of `%s` form a cycle", name)
		c.reexports--
		return entity{}
	}
	defer func() { c.reexports-- }()
	switch {
	case m == nil && name == "formats":
		return c.importFormats(c.module)
	case m == nil && vocabulary[name]:
		return entity{kind: builtIn, name: name}
	case m == nil && c.loader.builtIn.open(formatsPath).bindings[name] != nil:
		c.report(pos, "`%s` is in lgtm.formats, not in lgtm", name)
	case m == nil:
		c.report(pos, "lgtm has no `%s`%s", name, c.loader.suggest(name, maps.Keys(vocabulary)))
	case len(m.bindings[name]) == 0:
		c.report(pos, "%s has no `%s`%s", m.file.Path, name, c.loader.suggest(name, maps.Keys(m.bindings)))
	case c.module.lacksFormat(m, name):
		c.report(pos, "CPython would import the older %s beside this file, which has no `%s`; renew it with `lgtm python`",
			formatsPath, name)
	default:
		return c.global(m, name, syntax.Pos{})
	}
	return entity{}
}

func (c *checker) refuseForeign(e entity, pos syntax.Pos) {
	library, _, _ := strings.Cut(e.name, ".")
	switch {
	case e.imported.File == nil:
		c.unsupported(pos, "the built-in `"+e.name+"`")
	case libraries[library]:
		c.errorf(pos, "`%s`, from a library, is not supported; write it as a loop, or pass its result in", e.name)
	default:
		c.report(e.imported, "cannot import `%s`: it is no .py file or package in the spec's folder, nor in one that --path names", e.name)
	}
}

// marked reports whether s is meant as a spec, be the mark ill-formed or not imported.
func (c *checker) marked(s *syntax.Stmt) bool {
	if s.Kind != syntax.Def {
		return false
	}
	for _, decorator := range s.Decorators {
		if decorator.Kind == syntax.Call {
			decorator = decorator.Args[0]
		}
		root := rootName(decorator)
		if root == nil {
			continue
		}
		for _, b := range c.module.bindings[root.Text] {
			if b.Stmt.Kind == syntax.FromImport && b.Stmt.Text == "lgtm" && b.Alias.Name == "spec" {
				return true
			}
		}
		// The errors of a decorator on something that is skipped do not count.
		quiet := c.loader.checker(c.module)
		spellers := c.loader.spellers
		c.loader.spellers = 2 * maxErrors
		found := quiet.resolve(decorator)
		c.loader.spellers = spellers
		if found.is("spec") || found.kind == unresolved && decorator.Text == "spec" {
			return true
		}
	}
	return false
}
