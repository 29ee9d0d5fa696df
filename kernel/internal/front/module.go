package front

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"

	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// source is a file system with the modules read from it, by their paths as spelt.
type source struct {
	loader  *Loader
	files   fs.FS // nil for the disk
	builtIn bool
	modules map[location]*module
	folders map[string]listing
	cFiles  map[location]*lang.File
}

// location is a path, with the Target, Home and Module of its File, which say where its imports are.
type location struct{ path, target, home, module string }

// module is a file that has been read.
type module struct {
	source      *source
	file        *lang.File
	tree        *syntax.Module // nil if the errors leave its names unknown
	errors      []Error        // of reading and parsing
	warnings    []Error        // what a tolerant loader makes of the parser's refusals
	bindings    map[string][]syntax.Binding
	topLevel    map[*syntax.Stmt]bool
	globals     map[string]syntax.Pos // names in `global` statements
	beside      map[string]*module
	found       map[string]imported  // the answers of distant
	inside      []place              // where the modules of a package are
	cycles      map[*module][]string // through files beside it
	formats     *bool                // the answer of loadsFormats
	misreadings map[string]string    // the answers of misread
	completed   bool
}

func (l *Loader) newSource(files fs.FS) *source {
	return &source{loader: l, files: files, modules: map[location]*module{}, folders: map[string]listing{}, cFiles: map[location]*lang.File{}}
}

func (l *Loader) sourceOf(files fs.FS) *source {
	if files == nil {
		return l.disk
	}
	if !reflect.ValueOf(files).Comparable() {
		return l.newSource(files)
	}
	if l.sources[files] == nil {
		l.sources[files] = l.newSource(files)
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

// script opens a file that the user named. CPython follows a link to a script, but none to a module.
func (s *source) script(path string) *module {
	if s.files == nil && !s.loader.Tolerant {
		if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSymlink != 0 {
			target, _ := filepath.EvalSymlinks(path) // if it leads nowhere, reading says so
			return s.openAt(location{path: path, target: target})
		}
	}
	return s.open(path)
}

func (s *source) open(path string) *module { return s.openAt(location{path: path}) }

func (s *source) newModule(at location) *module {
	return &module{
		source: s, file: &lang.File{Path: at.path, Target: at.target, Home: at.home, Module: at.module, BuiltIn: s.builtIn},
		beside: map[string]*module{}, found: map[string]imported{},
		cycles: map[*module][]string{}, misreadings: map[string]string{},
	}
}

func (s *source) openAt(at location) *module {
	if s.modules[at] == nil {
		m := s.newModule(at)
		for _, e := range m.parse() {
			m.errors = append(m.errors, Error{Pos: m.at(e.Pos), Message: e.Message})
		}
		s.modules[at] = m
	}
	return s.modules[at]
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
	refusals := append(syntax.CodingRefusals(raw, text), tree.Refusals...)
	if !m.source.loader.Tolerant {
		return append(failures, refusals...)
	}
	for _, e := range refusals {
		m.warnings = append(m.warnings, Error{Pos: m.at(e.Pos), Message: e.Message, Warning: true})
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
