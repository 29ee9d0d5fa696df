package front

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// installed are taken for the real libraries even where the search path has their sources.
var installed = words(`lgtm numba numpy scipy`)

// imported is what an import statement finds through packages or the search path.
type imported struct {
	module  *module   // nil if the name is not found, or after a fault
	parents []*module // the packages that CPython runs first
	fault   string
}

// place is a folder to look in, and where it lies below an entry of the search path.
type place struct{ folder, below string }

// flat holds of a script, and of a module beside it.
func (m *module) flat() bool { return m.file.Module == "" }

// home is the folder of the script that m is imported for.
func (m *module) home() string {
	if m.flat() {
		return m.folder()
	}
	return m.file.Home
}

func (m *module) searchPath() []place {
	places := []place{{folder: m.home()}}
	if m.source == m.source.loader.disk {
		for _, folder := range m.source.loader.Path {
			places = append(places, place{folder: filepath.Clean(folder) + string(filepath.Separator)})
		}
	}
	return places
}

// distant finds a module that is not a plain file beside a flat m.
func (m *module) distant(name string) imported {
	found, known := m.found[name]
	if !known && !m.source.builtIn && (!m.flat() || m.sibling(name) == nil && m.misread(name) == "") {
		found = m.search(name)
		m.found[name] = found
	}
	return found
}

func (m *module) search(name string) imported {
	rest := strings.TrimLeft(name, ".")
	if rest != name {
		return m.searchRelative(len(name)-len(rest), rest)
	}
	top, _, _ := strings.Cut(name, ".")
	places := m.searchPath()
	if installed[top] {
		places = places[:1]
	}
	if preloaded[top] {
		return imported{}
	}
	found := m.descend(places, top)
	switch to := found.module; {
	case to == nil:
		return found
	case to.isNamespace() && (standard[top] || libraries[top]): // any other module comes before a bare folder
		return imported{}
	case standard[top]:
		return imported{fault: fmt.Sprintf("`%s` is also in Python's standard library, which CPython may take instead; rename %s", top, to.file.Path)}
	}
	return m.descend(places, name)
}

func (m *module) searchRelative(dots int, rest string) imported {
	here := place{m.folder(), ""}
	if !m.flat() {
		here.below, _ = path.Split(m.file.Module)
	}
	if dots > strings.Count(here.below, "/") && (dots > 1 || !m.flat()) {
		return imported{fault: "this relative import leads out of the top package"}
	}
	if m.flat() && m.file.Target != "" && filepath.Dir(m.file.Target) != filepath.Dir(m.file.Path) {
		return imported{fault: "in a file that is named by a link, CPython takes no relative import from beside " + m.file.Target}
	}
	if m.flat() && rest == "" {
		return imported{module: m.namespace([]place{here})}
	} else if m.flat() {
		return m.descend([]place{here}, rest)
	}
	packages := strings.Split(strings.TrimSuffix(here.below, "/"), "/")
	return m.search(strings.TrimSuffix(strings.Join(packages[:len(packages)-dots+1], ".")+"."+rest, "."))
}

// descend finds a dotted name in the places.
func (m *module) descend(places []place, name string) (found imported) {
	for part := range strings.SplitSeq(name, ".") {
		if found.module != nil {
			found.parents, places = append(found.parents, found.module), found.module.inside
		}
		if found.module, found.fault = m.lookIn(places, part); found.module == nil {
			break
		}
	}
	return found
}

// lookIn takes the first file or package of that name, or else all the bare folders, as one namespace package.
func (m *module) lookIn(places []place, name string) (found *module, fault string) {
	var bare []place
	for _, p := range places {
		inside := place{p.folder + name + "/", p.below + name + "/"}
		switch file := m.source.find(p.folder, name); {
		case file == "":
			if info, err := m.source.stat(p.folder + name); err == nil && info.IsDir() && slices.Contains(m.source.list(p.folder)[name], "") {
				bare = append(bare, inside)
			}
		case !strings.HasSuffix(file, ".py"):
			return nil, fmt.Sprintf("CPython would import %s, which is compiled; lgtm reads only .py files", p.folder+file)
		case p.folder == m.home() && file == name+".py":
			return m.source.open(p.folder + file), ""
		default:
			if found = m.source.openAt(location{path: p.folder + file, home: m.home(), module: p.below + file}); file != name+".py" {
				found.inside = []place{inside}
			}
			return found, ""
		}
	}
	if bare == nil {
		return nil, ""
	}
	return m.namespace(bare), ""
}

// namespace is a package with no file of its own.
func (m *module) namespace(places []place) *module {
	at := location{path: cmp.Or(places[0].folder, "./"), home: m.home(), module: cmp.Or(places[0].below, "./")}
	if m.source.modules[at] == nil {
		bare := m.source.newModule(at)
		bare.index(&syntax.Module{})
		bare.inside, m.source.modules[at] = places, bare
	}
	return m.source.modules[at]
}

func (m *module) isNamespace() bool { return strings.HasSuffix(m.file.Module, "/") }

// submodule resolves a name of a package that is one of its modules. An import of that module sets the name,
// so the package may bind it only by such an import.
func (c *checker) submodule(pkg *module, name string) (sub *module, fault string) {
	if sub, fault = pkg.lookIn(pkg.inside, name); sub == nil && fault == "" || len(pkg.bindings[name]) == 0 {
		return sub, fault
	}
	b := pkg.bindings[name][0]
	switch from := pkg.distant(b.Stmt.Text).module; {
	case len(pkg.bindings[name]) > 1 || b.Stmt.Kind != syntax.FromImport || !pkg.topLevel[b.Stmt]:
	case from == pkg && b.Alias.Name == name:
		return sub, fault
	case from == sub && sub != nil:
		return nil, ""
	}
	if sub != nil && sub.isNamespace() && len(sub.source.list(sub.inside[0].folder).sources()) == 0 {
		return nil, ""
	}
	return nil, fmt.Sprintf("%s binds `%s`, which is also a module of that package; rename one of them", pkg.file.Path, name)
}

// sources names the modules of a folder.
func (l listing) sources() (names []string) {
	for name := range l {
		if l.first(name) != "" {
			names = append(names, name)
		}
	}
	return names
}

// enterDistant records an import through a package or the search path, with the errors of the files that it runs.
func (c *checker) enterDistant(from *module, found imported, pos lang.Pos) entity {
	if found.fault != "" {
		c.report(pos, "%s", found.fault)
		return entity{}
	}
	for _, m := range append(slices.Clip(found.parents), found.module) {
		if len(m.errors) > 0 {
			c.errors, c.failed = append(c.errors, m.errors...), true
			return entity{}
		}
	}
	c.imports = append(c.imports, importStep{from, found.module})
	return entity{kind: namespace, module: found.module}
}

// surelyRuns reports whether running m is sure to import other.
func (m *module) surelyRuns(other *module) bool {
	return slices.Contains(m.closure((*module).sureFiles), other)
}

// sureFiles is siblings with the packages, and the modules in them, that running m is sure to import.
func (m *module) sureFiles() []*module {
	return append(m.siblings(), m.distantFiles(m.topImports(), true)...)
}

// sureModules is sureFiles without the packages that are only passed through.
func (m *module) sureModules() []*module {
	return append(m.siblings(), m.distantFiles(m.topImports(), false)...)
}

func (m *module) topImports() (names []string) {
	if m.tree != nil {
		for _, s := range m.tree.Body {
			names = append(names, importedNames(s)...)
		}
	}
	return names
}

func (m *module) distantFiles(names []string, withParents bool) (files []*module) {
	for _, name := range names {
		found := m.distant(name)
		if withParents {
			files = append(files, found.parents...)
		}
		if found.module != nil {
			files = append(files, found.module)
		}
	}
	return files
}

// leadsTo reports whether m is sure to import other, directly or not.
func (m *module) leadsTo(other *module) bool {
	return other.cycleThrough(m, (*module).sureModules) != nil
}
