package csyntax

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"lgtm/kernel/lang"
)

// Options says what to read.
type Options struct {
	Folder  string // Paths and Include are relative to it, unless absolute; it may be ""
	Paths   []string
	Include []string
	Define  [][2]string // name and replacement, in order
	// Open reads a file, and enforces any limit on its size. The error for a missing one matches fs.ErrNotExist.
	// For one path it always gives the same file, with Path and Raw set.
	Open func(path string) (*lang.File, error)
	// Climbs, if it is set, may refuse a path with a `..` before that is cleaned away. A compiler follows links first.
	Climbs func(path string) error
}

// Error is an error of reading, preprocessing or parsing.
type Error struct {
	Pos     lang.Pos // without a file if it concerns the options
	Message string
}

// Program is a set of translation units. It is safe for concurrent use.
type Program struct {
	files    []*lang.File
	entities map[string][]*entity // of all units, by name
	library  map[string]*Function

	mutex   sync.Mutex
	pending []*entity // functions that have been asked for, and have no body yet
}

// Read gives the program, or else the first error of each file.
func Read(o Options) (*Program, []Error) {
	r := &reader{Options: o, paths: map[*lang.File]string{}, lexed: map[*lang.File][]token{}}
	p := &Program{entities: map[string][]*entity{}, library: map[string]*Function{}}
	var failures []Error
	var seen []string
	for number, name := range o.Paths {
		path := within(o.Folder, name)
		if slices.Contains(seen, path) || !strings.Contains(path, "..") && slices.Contains(seen, filepath.Clean(path)) {
			continue
		}
		seen = append(seen, path, filepath.Clean(path))
		failure := catch(func() { p.add(preprocess(r, r.openUnit(name, path)), number) })
		if failure != nil && !slices.Contains(failures, *failure) {
			failures = append(failures, *failure)
		}
	}
	if failures != nil {
		return nil, failures
	}
	p.files = r.files
	return p, nil
}

// Function gives the definition of that name, with all that it calls, or else the reason why there is none.
func (p *Program) Function(name string) (*Function, string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	defined := p.definitions(name, true)
	if public := slices.DeleteFunc(slices.Clone(defined), (*entity).isStatic); len(public) > 0 {
		defined = public
	}
	switch {
	case len(defined) > 1 && defined[0].static:
		return nil, fmt.Sprintf("`%s` is static in several files: %v and %v", name, defined[0].pos, defined[1].pos)
	case len(defined) > 1:
		return nil, definedTwice(defined[0], defined[1].pos)
	case len(defined) == 1 && defined[0].again != nil:
		return nil, definedTwice(defined[0], *defined[0].again)
	case len(defined) == 0 && slices.ContainsFunc(p.entities[name], (*entity).isFunction):
		return nil, fmt.Sprintf("`%s` is only declared; add the file that defines it to load_c", name)
	case len(defined) == 0:
		return nil, fmt.Sprintf("no function `%s` is defined in the loaded files", name)
	}
	f := p.request(defined[0])
	for len(p.pending) > 0 {
		next := p.pending[0]
		p.pending = p.pending[1:]
		next.convertBody()
	}
	return f, ""
}

// Names gives those of the defined functions, sorted.
func (p *Program) Names() []string {
	names := slices.Sorted(maps.Keys(p.entities))
	return slices.DeleteFunc(names, func(name string) bool { return len(p.definitions(name, true)) == 0 })
}

// Files gives the user's files that were read, headers too, in order.
func (p *Program) Files() []*lang.File { return slices.Clone(p.files) }

// A reader holds the files that the translation units share.
type reader struct {
	Options
	files []*lang.File
	paths map[*lang.File]string
	lexed map[*lang.File][]token
}

func within(folder, path string) string {
	if filepath.IsAbs(path) || folder == "" {
		return path
	}
	return folder + string(filepath.Separator) + path
}

func (r *reader) openUnit(name, path string) *lang.File {
	extension := filepath.Ext(name)
	cPlusPlus := []string{".cpp", ".cc", ".cxx", ".c++", ".hpp", ".hh", ".hxx"}
	if extension == ".C" || slices.Contains(cPlusPlus, strings.ToLower(extension)) {
		stop(lang.Pos{}, "%s is C++, which is not supported", name)
	}
	file, err := r.open(path)
	if errors.Is(err, fs.ErrNotExist) {
		stop(lang.Pos{}, "cannot find %s", path)
	} else if err != nil {
		stop(lang.Pos{}, "cannot read %s: %v", name, err)
	}
	return file
}

func (r *reader) open(path string) (*lang.File, error) {
	if r.Climbs != nil && strings.Contains(path, "..") {
		if err := r.Climbs(path); err != nil {
			return nil, err
		}
	}
	path = filepath.Clean(path)
	file, err := r.Open(path)
	if err != nil {
		return nil, err
	}
	if _, known := r.paths[file]; !known {
		r.files, r.paths[file] = append(r.files, file), path
		if file.Lines == nil {
			file.Lines = Lines(file.Raw)
		}
	}
	return file, nil
}

func (r *reader) tokensOf(file *lang.File) []token {
	if _, known := r.lexed[file]; !known {
		r.lexed[file] = lex(file, Lines(file.Raw))
	}
	return r.lexed[file]
}

// stop ends the reading of a translation unit.
func stop(pos lang.Pos, format string, args ...any) {
	panic(Error{pos, fmt.Sprintf(format, args...)})
}

// catch recovers from stop, and from no other panic.
func catch(read func()) (failure *Error) {
	defer func() {
		if r := recover(); r != nil {
			own, ok := r.(Error)
			if !ok {
				panic(r)
			}
			failure = &own
		}
	}()
	read()
	return nil
}
