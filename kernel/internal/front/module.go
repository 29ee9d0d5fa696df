package front

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
	"lgtm/specs"
)

// source is a file system with the modules read from it, by their paths as spelt.
type source struct {
	files   fs.FS // nil for the disk
	builtIn bool
	modules map[string]*module
}

// module is a file that has been read.
type module struct {
	source    *source
	file      *lang.File
	tree      *syntax.Module // nil if the errors leave its names unknown
	errors    []Error        // of reading and parsing
	bindings  map[string][]syntax.Binding
	topLevel  map[*syntax.Stmt]bool
	globals   map[string]syntax.Pos // names in `global` statements
	units     map[*syntax.Stmt]*unit
	beside    map[string]*module
	cycles    map[*module][]string
	completed bool
}

func newSource(files fs.FS) *source { return &source{files: files, modules: map[string]*module{}} }

func builtInSource() *source {
	s := newSource(specs.Files)
	s.builtIn = true
	return s
}

func (l *Loader) sourceOf(files fs.FS) *source {
	if files == nil {
		return l.disk
	}
	if !reflect.ValueOf(files).Comparable() {
		return newSource(files)
	}
	if l.sources[files] == nil {
		l.sources[files] = newSource(files)
	}
	return l.sources[files]
}

func (s *source) stat(path string) (fs.FileInfo, error) {
	if s.files == nil {
		return os.Stat(path)
	}
	return fs.Stat(s.files, path)
}

func (s *source) read(path string) ([]byte, error) {
	info, err := s.stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, errors.New("no such file")
	case err != nil:
		return nil, unreadable(err)
	case info.IsDir():
		return nil, errors.New("this is a folder, not a file")
	case !info.Mode().IsRegular():
		return nil, errors.New("this is not a regular file")
	}
	var file fs.File
	if s.files == nil {
		file, err = os.Open(path)
	} else {
		file, err = s.files.Open(path)
	}
	if err != nil {
		return nil, unreadable(err)
	}
	defer func() { _ = file.Close() }()
	raw, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	if err != nil {
		return nil, unreadable(err)
	}
	if len(raw) > maxFileSize {
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB", maxFileSize>>20)
	}
	return raw, nil
}

func unreadable(err error) error {
	var withPath *fs.PathError
	if errors.As(err, &withPath) {
		err = withPath.Err
	}
	return fmt.Errorf("cannot read the file: %w", err)
}

func (s *source) open(path string) *module {
	if s.modules[path] == nil {
		m := &module{
			source: s, file: &lang.File{Path: path, BuiltIn: s.builtIn},
			units: map[*syntax.Stmt]*unit{}, beside: map[string]*module{}, cycles: map[*module][]string{},
		}
		for _, e := range m.parse() {
			m.errors = append(m.errors, Error{Pos: m.at(e.Pos), Message: e.Message})
		}
		s.modules[path] = m
	}
	return s.modules[path]
}

func (m *module) at(pos syntax.Pos) lang.Pos {
	return lang.Pos{File: m.file, Line: pos.Line, Column: pos.Column}
}

func (m *module) parse() []syntax.Error {
	raw, err := m.source.read(m.file.Path)
	if err != nil {
		return []syntax.Error{{Message: err.Error()}}
	}
	text, failure := syntax.Decode(raw)
	m.file.Raw, m.file.Lines = raw, strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	if failure != nil {
		return []syntax.Error{*failure}
	}
	tree, failures := syntax.Parse(text)
	if !tree.Partial {
		m.index(tree)
	}
	return failures
}

func (m *module) index(tree *syntax.Module) {
	m.tree = tree
	m.bindings, m.topLevel, m.globals = map[string][]syntax.Binding{}, map[*syntax.Stmt]bool{}, map[string]syntax.Pos{}
	for _, b := range syntax.Bindings(tree.Body) {
		if b.Stmt.Kind != syntax.AnnAssign || b.Stmt.Value != nil || b.Pos != b.Stmt.Pos {
			m.bindings[b.Name] = append(m.bindings[b.Name], b)
		}
	}
	for _, s := range tree.Body {
		m.topLevel[s] = true
	}
	syntax.Walk(tree.Body, func(s *syntax.Stmt) bool {
		if s.Kind == syntax.Global {
			for _, name := range s.Targets {
				m.globals[name.Text] = name.Pos
			}
		}
		return true
	})
}

// preloaded are modules that CPython finds before it looks beside a file.
var preloaded = words(`lgtm sys builtins abc codecs encodings io os posix site stat time marshal
	itertools math gc errno atexit pwd`)

// sibling is the module of that name beside m, or nil.
func (m *module) sibling(name string) *module {
	name = strings.TrimPrefix(name, ".")
	found, known := m.beside[name]
	if known || name == "" || preloaded[name] || strings.Contains(name, ".") {
		return found
	}
	folder, _ := filepath.Split(m.file.Path)
	_, noFile := m.source.stat(folder + name + ".py")
	_, noPackage := m.source.stat(folder + name + "/__init__.py")
	if noFile == nil && noPackage != nil {
		found = m.source.open(folder + name + ".py")
	}
	m.beside[name] = found
	return found
}

// siblings lists the files beside m that running it is sure to import.
func (m *module) siblings() []*module {
	if m.tree == nil {
		return nil
	}
	var found []*module
	add := func(name string) {
		if other := m.sibling(name); other != nil && !slices.Contains(found, other) {
			found = append(found, other)
		}
	}
	for _, s := range m.tree.Body {
		switch s.Kind {
		case syntax.FromImport:
			add(s.Text)
		case syntax.Import:
			for _, alias := range s.Aliases {
				add(alias.Name)
			}
		}
	}
	return found
}

// cycleThrough names the files on a chain of imports from m through other back to m, if there is one.
func (m *module) cycleThrough(other *module) []string {
	if chain, known := m.cycles[other]; known {
		return chain
	}
	seen := map[*module]bool{}
	var search func(from *module) []string
	search = func(from *module) []string {
		name := filepath.Base(from.file.Path)
		if from == m {
			return []string{name}
		}
		if seen[from] {
			return nil
		}
		seen[from] = true
		for _, next := range from.siblings() {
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
	m.cycles[other] = chain
	return chain
}
