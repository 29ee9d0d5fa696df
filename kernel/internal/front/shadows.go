package front

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// extension matches what follows the name of a compiled module, for any version and system.
var extension = regexp.MustCompile(`^([^.]+\.)?(so|pyd)$`)

// listing holds what follows the first dot of each name in a folder, by what comes before it.
type listing map[string][]string

func (s *source) list(folder string) listing {
	if s.folders[folder] == nil {
		var entries []fs.DirEntry // a folder that cannot be listed offers CPython nothing either
		if s.files == nil {
			entries, _ = os.ReadDir(cmp.Or(folder, "."))
		} else {
			entries, _ = fs.ReadDir(s.files, path.Clean(folder))
		}
		s.folders[folder] = listing{}
		for _, entry := range entries {
			stem, suffix, _ := strings.Cut(entry.Name(), ".")
			s.folders[folder][stem] = append(s.folders[folder][stem], suffix)
		}
	}
	return s.folders[folder]
}

// find gives the file, relative to the folder, that CPython takes for a module there, or nothing.
func (s *source) find(folder, name string) string {
	if slices.Contains(s.list(folder)[name], "") {
		if file := s.list(folder + name + "/").first("__init__"); file != "" {
			return name + "/" + file
		}
	}
	return s.list(folder).first(name)
}

func (l listing) first(name string) string {
	if i := slices.IndexFunc(l[name], extension.MatchString); i >= 0 {
		return name + "." + l[name][i]
	}
	for _, suffix := range []string{"py", "pyc"} {
		if slices.Contains(l[name], suffix) {
			return name + "." + suffix
		}
	}
	return ""
}

// misread says why, for an import in m, CPython may take another file than lgtm would. It is empty if it may not.
func (m *module) misread(name string) string {
	fault, known := m.misreadings[name]
	if !known && !m.source.builtIn {
		if name == "lgtm" || name == "lgtm.formats" {
			fault = m.misreadLgtm()
		} else if m.flat() {
			fault = m.misreadSibling(name)
		}
		m.misreadings[name] = fault
	}
	return fault
}

func (m *module) misreadSibling(name string) string {
	name, relative := strings.CutPrefix(name, ".")
	folder := m.folder()
	own, taken := folder+name+".py", folder+m.source.find(folder, name)
	switch _, absent := m.source.stat(own); {
	case absent != nil || name == "" || strings.Contains(name, "."):
		return ""
	case standard[name] && !relative:
		return fmt.Sprintf("`%s` is also in Python's standard library, which CPython may take instead; rename %s", name, own)
	case relative && m.file.Target != "" && filepath.Dir(m.file.Target) != filepath.Dir(m.file.Path):
		return "in a file that is named by a link, CPython takes no relative import from beside " + m.file.Target
	case taken == folder: // the file system ignores case, but CPython does not
		return fmt.Sprintf("CPython finds no module `%s`: its folder lists no file named exactly %[1]s.py", name)
	case taken != own:
		return fmt.Sprintf("CPython would import %s in place of %s; remove or rename one of them", taken, own)
	}
	return ""
}

func (m *module) misreadLgtm() string {
	folder := m.home()
	if taken := m.source.find(folder, "lgtm"); taken != "" && !m.source.holdsLgtm(folder) {
		return fmt.Sprintf("CPython would import %s in place of this release's package lgtm; remove or rename it",
			folder+taken)
	}
	return m.shadowed(underLgtm)
}

// shadowed says which of some modules that the package lgtm needs has a namesake beside m.
func (m *module) shadowed(names []string) string {
	folder := m.home()
	for _, name := range names {
		if taken := m.source.find(folder, name); taken != "" {
			return fmt.Sprintf("lgtm needs `%s` of Python's standard library, but CPython may take %s; rename it",
				name, folder+taken)
		}
	}
	return ""
}
