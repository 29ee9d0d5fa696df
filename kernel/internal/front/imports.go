package front

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"lgtm/kernel/internal/syntax"
)

// folder is where m's imports are. It is empty or ends with a separator.
func (m *module) folder() string {
	folder, _ := filepath.Split(cmp.Or(m.file.Target, m.file.Path))
	return folder
}

// sibling is the module of that name beside m, or nil.
func (m *module) sibling(name string) *module {
	name = strings.TrimPrefix(name, ".")
	found, known := m.beside[name]
	if known || !m.flat() || name == "" || preloaded[name] || strings.Contains(name, ".") {
		return found
	}
	_, noFile := m.source.stat(m.folder() + name + ".py")
	_, noPackage := m.source.stat(m.folder() + name + "/__init__.py")
	if noFile == nil && noPackage != nil {
		found = m.source.open(m.folder() + name + ".py")
	}
	m.beside[name] = found
	return found
}

// importedNames lists the modules that s imports. After `from`, each name may be a module too.
func importedNames(s *syntax.Stmt) []string {
	var names []string
	prefix := ""
	if s.Kind == syntax.FromImport {
		names, prefix = []string{s.Text}, strings.TrimSuffix(s.Text, ".")+"."
	}
	for _, alias := range s.Aliases {
		names = append(names, prefix+alias.Name)
	}
	return names
}

// sureImports names the modules that running m is sure to import.
func (m *module) sureImports() []string {
	if m.tree == nil {
		return nil
	}
	var names []string
	for _, s := range m.tree.Body {
		if s.Text != "." { // what it names may be no module
			names = append(names, importedNames(s)...)
		}
	}
	return names
}

// siblings lists the files beside m that running it is sure to import.
func (m *module) siblings() []*module {
	names := m.sureImports()
	if !m.source.loader.Tolerant {
		names = slices.DeleteFunc(names, func(name string) bool { return m.misread(name) != "" })
	}
	return m.modules(names)
}

// possibleImports lists the files that its top level may import.
func (m *module) possibleImports() []*module {
	var names []string
	syntax.Walk(m.tree.Body, func(s *syntax.Stmt) bool {
		names = append(names, importedNames(s)...)
		return s.Kind != syntax.Def
	})
	return append(m.modules(names), m.distantFiles(names, true)...)
}

func (m *module) modules(names []string) []*module {
	var found []*module
	for _, name := range names {
		if other := m.sibling(name); other != nil && !slices.Contains(found, other) {
			found = append(found, other)
		}
	}
	return found
}

// closure is m and the files that next leads to, directly or not.
func (m *module) closure(next func(*module) []*module) []*module {
	found, seen := []*module{m}, map[*module]bool{m: true}
	for i := 0; i < len(found); i++ {
		for _, other := range next(found[i]) {
			if !seen[other] {
				seen[other], found = true, append(found, other)
			}
		}
	}
	return found
}

// faults are what keeps m from running, whatever its specs reach.
func (m *module) faults() []Error {
	var faults []Error
	for _, other := range m.closure((*module).siblings) {
		faults = append(faults, other.warnings...)
		for _, e := range other.errors {
			e.Warning = other != m && m.source.loader.Tolerant
			faults = append(faults, e)
		}
	}
	return faults
}

// loadsFormats reports whether running m is sure to import lgtm.formats.
func (m *module) loadsFormats() bool {
	if m.formats == nil {
		found := slices.ContainsFunc(m.closure((*module).sureFiles), func(other *module) bool {
			return slices.Contains(other.sureImports(), "lgtm.formats")
		})
		m.formats = &found
	}
	return *m.formats
}

// cycleBeside is cycleThrough for the files beside m.
func (m *module) cycleBeside(other *module) []string {
	if _, known := m.cycles[other]; !known {
		m.cycles[other] = m.cycleThrough(other, (*module).siblings)
	}
	return m.cycles[other]
}

// cycleThrough names the files on a chain of imports from m through other back to m, if there is one.
func (m *module) cycleThrough(other *module, imports func(*module) []*module) []string {
	seen := map[*module]bool{}
	var search func(from *module) []string
	search = func(from *module) []string {
		name := filepath.Base(from.file.Path)
		if from == m || from.file.Path == m.file.Target {
			return []string{name}
		}
		if seen[from] {
			return nil
		}
		seen[from] = true
		for _, next := range imports(from) {
			if chain := search(next); chain != nil {
				return append([]string{name}, chain...)
			}
		}
		return nil
	}
	chain := search(other)
	if chain != nil {
		chain = append([]string{filepath.Base(m.file.Path)}, chain...)
	}
	return chain
}
