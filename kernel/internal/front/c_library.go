package front

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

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
	m, pos := c.module, c.module.at(call.Pos)
	c.resolveEarly(call.Args[0])
	c.needsCurrentPackage(pos, "`load_c`")
	lib := &cLibrary{Library: cfront.NewLibrary(name), options: c.loadOptions(call), units: map[*cfront.Instance]*unit{}}
	if c.failed {
		return lib
	}
	lib.options.Folder, lib.options.Open = m.folder(), m.source.openC
	program, faults := csyntax.Read(lib.options)
	for _, fault := range faults {
		if fault.Pos.File == nil {
			fault.Pos = pos
		}
		c.report(fault.Pos, "%s", fault.Message)
	}
	if !c.failed {
		lib.program = program
	}
	return lib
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

// openC reads a C file or a header, once.
func (s *source) openC(path string) (*lang.File, error) {
	if s.cFiles[path] == nil {
		if _, err := s.stat(path); errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		raw, err := s.read(path)
		if err != nil {
			return nil, err
		}
		s.cFiles[path] = &lang.File{Path: path, Raw: raw}
	}
	return s.cFiles[path], nil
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
