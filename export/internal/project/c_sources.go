package project

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"lgtm/kernel"
	"lgtm/kernel/lang"
)

// A lookup is a path at which a load_c looked for a file.
type lookup struct {
	load  lang.Load
	name  string
	found *lang.File // nil if there was none
}

func lookups(files ...*lang.File) iter.Seq[lookup] {
	return func(yield func(lookup) bool) {
		for _, file := range files {
			for _, load := range file.Loads {
				for _, name := range slices.Sorted(maps.Keys(load.Files)) {
					if !yield(lookup{load, filepath.ToSlash(name), load.Files[name]}) {
						return
					}
				}
			}
		}
	}
}

func (l lookup) refusal(format string, args ...any) error {
	return kernel.Error{Pos: l.load.Pos, Message: "a project cannot carry this C: " + fmt.Sprintf(format, args...)}
}

// climb is how many folders above folderOf(file) its calls of load_c look.
func climb(file *lang.File) (levels int) {
	for l := range lookups(file) {
		parts := strings.Split(path.Join(path.Dir(file.Module), l.name), "/")
		levels = max(levels, slices.IndexFunc(parts, func(part string) bool { return part != ".." }))
	}
	return levels
}

// addC copies the files in C, once the others are in place. Each load_c must then find what it found before, and no more.
func (s *sourceFolders) addC() error {
	target := func(l lookup) string { return path.Join(path.Dir(s.add(l.load.Pos.File)), l.name) }
	for l := range lookups(s.files...) {
		switch name := target(l); {
		case filepath.IsAbs(l.name):
			return l.refusal("it looks at the absolute path %s; make that relative to this file", l.name)
		case l.found == nil:
		case slices.ContainsFunc(strings.Split(name, "/"), func(part string) bool { return portable(part) != part }):
			return l.refusal("the path %q is not portable; rename it", l.name)
		case s.tree[name] == nil:
			s.tree[name] = l.found.Raw
		}
	}
	for l := range lookups(s.files...) {
		copied := s.tree[target(l)]
		if l.found == nil && copied != nil || l.found != nil && !bytes.Equal(copied, l.found.Raw) {
			return l.refusal("where it looks for %s, the project has a file from another folder of --path; rename one of them", l.name)
		}
	}
	return nil
}

// warnings are about the calls of load_c that no spec reaches, and that could not be read to their end.
func (s *sourceFolders) warnings() (warnings []kernel.Error) {
	for _, file := range s.files {
		for _, load := range file.Loads {
			if load.Fault != "" {
				message := "the project may lack files of this `load_c`: " + load.Fault
				warnings = append(warnings, kernel.Error{Pos: load.Pos, Message: message, Warning: true})
			}
		}
	}
	return warnings
}

// confineC fails unless all C that a source has read is in the project. It notes the files that the export did not write.
func (r *Review) confineC(file *lang.File) error {
	recorded := r.manifest.hashes()
	for l := range lookups(withImports(file)...) {
		if l.found == nil {
			continue
		}
		name, err := filepath.Rel(r.dir, l.found.Path)
		if name = filepath.ToSlash(name); err != nil || filepath.IsAbs(l.name) || !isLocal(name) {
			return errors.New(l.found.Path + " is outside the project")
		}
		if _, err := readRegular(r.dir, name); err != nil {
			return err
		}
		if recorded[name] == "" {
			r.note(name + " has been added since the export, and load_c reads it.")
		}
	}
	return nil
}
