package front

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"lgtm/kernel/internal/cfront"
	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

const loadUsage = "`load_c` is written as `lib = load_c(\"a.c\", \"b.c\", include=[\"DIR\"], define={\"NAME\": \"VALUE\"})`"

// cLibrary is what `NAME = load_c(...)` has read.
type cLibrary struct {
	*cfront.Library
	options csyntax.Options
	program *csyntax.Program // nil after an error
	errors  []Error
	units   map[*cfront.Instance]*unit
}

// loadsC reports whether a top-level assignment of m calls load_c.
func (l *Loader) loadsC(m *module, s *syntax.Stmt) bool {
	if s.Value == nil || s.Value.Kind != syntax.Call || rootName(s.Value.Args[0]) == nil || l.active[s] {
		return false
	}
	l.active[s] = true
	defer delete(l.active, s)
	return l.checker(m).resolve(s.Value.Args[0]).is("load_c")
}

// libraryOf reads the C files of a library, if that is still to do, and reports their errors.
func (c *checker) libraryOf(e entity) *cLibrary {
	lib := c.loader.libraries[e.stmt]
	if lib == nil {
		there := c.at(e)
		lib = there.loadC(e.name, e.stmt.Value)
		lib.errors, c.loader.libraries[e.stmt] = there.errors, lib
	}
	c.errors, c.failed = append(c.errors, lib.errors...), c.failed || lib.program == nil
	return lib
}

func (c *checker) loadC(name string, call *syntax.Expr) *cLibrary {
	m := c.module
	c.resolveEarly(call.Args[0])
	lib := &cLibrary{Library: cfront.NewLibrary(name), options: c.loadOptions(call), units: map[*cfront.Instance]*unit{}}
	lib.options.Folder = m.folder()
	load := lang.Load{Pos: m.at(call.Pos), Files: map[string]*lang.File{}}
	if !c.failed {
		lib.program = c.readC(lib.options, load)
	}
	if c.failed && len(c.errors) > 0 {
		load.Fault = c.errors[0].Message
	}
	m.file.Loads = append(m.file.Loads, load)
	if fault := m.misreadC(); fault != "" {
		c.report(load.Pos, "%s", fault)
		lib.program = nil
	}
	return lib
}

// readC fills in the Files of load. The folder is joined to a path last, as that would hide a `..` which leaves it and returns.
func (c *checker) readC(options csyntax.Options, load lang.Load) *csyntax.Program {
	folder := options.Folder
	options.Folder, options.Open = "", func(path string) (file *lang.File, err error) {
		load.Files[path], err = c.module.source.openC(folder, path)
		return load.Files[path], err
	}
	if c.module.source.files == nil {
		options.Climbs = func(path string) error { return climbsAsWritten(folder, path) }
	}
	program, faults := csyntax.Read(options)
	for _, fault := range faults {
		if fault.Pos.File == nil {
			fault.Pos = load.Pos
		}
		c.report(fault.Pos, "%s", fault.Message)
	}
	return program
}

// callsLoadC is for any expression, so it resolves only what may be that function.
func (l *Loader) callsLoadC(m *module, e *syntax.Expr) bool {
	if e.Kind != syntax.Call {
		return false
	}
	callee, root := e.Args[0], rootName(e.Args[0])
	return root != nil && m.bindings[root.Text] != nil && (callee == root || callee.Text == "load_c") &&
		l.checker(m).resolve(callee).is("load_c")
}

// readOtherC reads the C that m loads and no spec has reached, since CPython may run it. Its errors cost no spec its verdict.
func (l *Loader) readOtherC(m *module) {
	if !bytes.Contains(m.file.Raw, []byte("load_c")) {
		return
	}
	syntax.Walk(m.tree.Body, func(s *syntax.Stmt) bool {
		visit := func(e *syntax.Expr) bool {
			if !l.callsLoadC(m, e) {
				return true
			}
			at := entity{module: m, stmt: s}
			if e == s.Value && len(s.Targets) == 1 {
				at.name = s.Targets[0].Text
				l.checker(m).libraryOf(at)
			} else {
				l.checker(m).at(at).loadC("", e)
			}
			return true
		}
		for _, e := range append([]*syntax.Expr{s.Value}, s.Parts...) {
			if e != nil {
				e.Walk(visit)
			}
		}
		return true
	})
}

func (c *checker) loadOptions(call *syntax.Expr) (options csyntax.Options) {
	for _, arg := range call.Args[1:] {
		switch {
		case arg.Kind != syntax.Keyword:
			options.Paths = append(options.Paths, c.plainString(arg))
		case arg.Text == "include" && isSequence(arg.Args[0]):
			for _, folder := range arg.Args[0].Args {
				options.Include = append(options.Include, c.plainString(folder))
			}
		case arg.Text == "define" && arg.Args[0].Entries != nil:
			for _, entry := range arg.Args[0].Entries {
				name := c.plainString(entry[0])
				if slices.ContainsFunc(options.Define, func(other [2]string) bool { return other[0] == name }) {
					c.errorf(entry[0].Pos, "`%s` is defined twice", name)
				}
				options.Define = append(options.Define, [2]string{name, c.plainString(entry[1])})
			}
		default:
			c.errorf(arg.Pos, loadUsage)
		}
	}
	if len(options.Paths) == 0 {
		c.errorf(call.Pos, loadUsage)
	}
	return options
}

func (c *checker) plainString(e *syntax.Expr) string {
	if e.Kind != syntax.String || e.Text != "" || strings.ContainsAny(e.Quoted, "\\\n") {
		c.errorf(e.Pos, "`load_c` takes plain strings here, of one line and with no backslash")
	}
	return e.Quoted
}

// climbsAsWritten sees that a path with `..` leads to the folder that its text names, on which an export relies.
func climbsAsWritten(folder, path string) error {
	if !filepath.IsAbs(path) {
		path = folder + path
	}
	written, _ := filepath.Split(path)
	actual, absent := os.Stat(cmp.Or(written, "."))
	switch named, err := os.Stat(filepath.Clean(written)); {
	case absent != nil && err == nil:
		return fs.ErrNotExist
	case absent == nil && (err != nil || !os.SameFile(actual, named)):
		return errors.New("its `..` leaves a folder that is a symbolic link; name the file by its real path")
	}
	return nil
}

// openC reads a C file or a header, once for each folder that loads it.
func (s *source) openC(folder, name string) (*lang.File, error) {
	at := location{path: name, home: folder}
	if !filepath.IsAbs(name) {
		at.path = filepath.Join(folder, name)
	}
	if s.cFiles[at] == nil {
		if _, err := s.stat(at.path); errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
			return nil, fs.ErrNotExist
		}
		raw, err := s.read(at.path)
		if err != nil {
			return nil, err
		}
		s.cFiles[at] = &lang.File{Path: at.path, Raw: raw, LoadedAs: name}
	}
	return s.cFiles[at], nil
}

// cFunction resolves NAME.f.
func (c *checker) cFunction(owner entity, e *syntax.Expr) entity {
	lib := c.libraryOf(owner)
	if lib.program == nil {
		return entity{}
	}
	function, why := lib.program.Function(e.Text)
	if function == nil {
		c.errorf(e.Pos, "%s%s", why, c.loader.suggest(e.Text, slices.Values(lib.program.Names())))
		return entity{}
	}
	return entity{kind: native, name: owner.name + "." + e.Text, library: lib, native: function}
}
