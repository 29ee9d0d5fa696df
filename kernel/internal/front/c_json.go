package front

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"lgtm/kernel/internal/cfront"
	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// CRun is a C function that has been translated for some arguments.
type CRun struct {
	*lang.CCall
	Func *lang.Func
	Args []interp.Value // for its parameters
}

func isCFile(path string) bool { return filepath.Ext(path) == ".c" || filepath.Ext(path) == ".h" }

// NamesC reports whether a file and a name are for CRun.
func NamesC(path, name string) bool { return isCFile(path) || strings.Contains(name, ".") }

// CRun loads `f` of a C file, or `lib.f` of a Python file, for one JSON text for each parameter. It is nil after an error.
func (l *Loader) CRun(path, name string, texts []string) (*CRun, []Error) {
	defer l.begin()()
	var c *checker
	var owner entity
	if isCFile(path) {
		c, owner = l.soleLibrary(path)
	} else if m := l.disk.script(path); m.tree == nil {
		return nil, slices.Clone(m.errors)
	} else {
		c = l.checker(m)
		owner.name, name, _ = strings.Cut(name, ".")
		if len(m.bindings[owner.name]) > 0 {
			owner = c.global(m, owner.name, syntax.Pos{})
		}
		if owner.kind != cModule && !c.failed {
			c.errorf(syntax.Pos{}, "the file has no `%s = load_c(...)`", owner.name)
		}
	}
	var run *CRun
	if !c.failed {
		if callee := c.cFunction(owner, &syntax.Expr{Text: name}); callee.kind == native {
			run = c.cRun(callee, texts)
		}
	}
	if errors := c.collect(); Failed(errors) {
		return nil, errors
	}
	return run, nil
}

// soleLibrary reads a C file as load_c would.
func (l *Loader) soleLibrary(path string) (*checker, entity) {
	c, owner := l.checker(l.disk.newModule(location{path: path})), entity{kind: cModule, name: "lib", stmt: &syntax.Stmt{}}
	lib := &cLibrary{Library: cfront.NewLibrary(owner.name), units: map[*cfront.Instance]*unit{}}
	lib.options = csyntax.Options{Paths: []string{path}}
	load := lang.Load{Pos: lang.Pos{File: c.module.file}, Files: map[string]*lang.File{}}
	lib.program, l.libraries[owner.stmt] = c.readC(lib.options, load), lib
	return c, owner
}

// cRun tries each way to read the first few empty lists whose items no declaration shows.
func (c *checker) cRun(callee entity, texts []string) *CRun {
	const mostGuessed = 4
	function := callee.native
	var refusal *cfront.Refusal
	for floats, guessed := 0, 0; floats < 1<<min(guessed, mostGuessed); floats++ {
		r := &jsonReader{pos: function.Pos, values: map[string]interp.Value{}, floats: floats}
		request, err := r.request(function, texts)
		if guessed = r.guessed; err != nil {
			c.report(function.Pos, "%v", err)
			return nil
		}
		in := callee.library.Instance(function, request)
		if in.Refusal == nil {
			return c.admitJSON(callee, request, in, r.values)
		} else if refusal == nil {
			refusal = in.Refusal
		}
	}
	if refusal.Pos.File == nil {
		c.report(function.Pos, "%s", refusal.Message)
	} else {
		c.report(refusal.Pos, "%s", refusal.Message)
	}
	return nil
}

func (c *checker) admitJSON(callee entity, request cfront.Request, in *cfront.Instance, values map[string]interp.Value) *CRun {
	for _, pos := range in.Floats {
		c.report(pos, "the rounding of `float` is not modelled; run a spec with exact floats that calls `%s`", callee.native.Name)
	}
	run, leaves := &CRun{CCall: callee.library.Call(callee.native, request, in), Func: in.Func}, request.Leaves()
	for i, param := range in.Func.Params {
		switch {
		case i >= len(in.Inputs)+len(in.Pools):
			run.Args = append(run.Args, interp.List(nil))
		case i >= len(in.Inputs):
			run.Args = append(run.Args, interp.Ones(param))
		default:
			input := in.Inputs[i]
			name := leaves[input.Path].Expr.Name
			items := []interp.Value{values[name]}
			if run.Args = append(run.Args, values[name]); param.Type.IsList() {
				items = values[name].Block().Items
			}
			for _, item := range items {
				if item.Kind() == interp.IntKind && !(lower.Interval{Lo: item.Big(), Hi: item.Big()}).Within(input.Range) {
					c.report(callee.native.Pos, "argument %s: %s does not fit %s", name, item, input.Type.Name)
					break
				}
			}
		}
	}
	return run
}

// jsonReader makes a request of JSON texts, by the types of the parameters.
type jsonReader struct {
	pos     lang.Pos
	values  map[string]interp.Value // of the numbers and lists, by their names
	floats  int                     // has a bit for each empty list that is to be one of floats
	guessed int                     // empty lists so far
}

func (r *jsonReader) request(function *csyntax.Function, texts []string) (request cfront.Request, err error) {
	if len(texts) != len(function.Params) {
		var names []string
		for _, param := range function.Params {
			names = append(names, param.Name)
		}
		return request, fmt.Errorf("expected one argument for each of (%s), but got %d", strings.Join(names, ", "), len(texts))
	}
	for i, param := range function.Params {
		if !json.Valid([]byte(texts[i])) {
			return request, fmt.Errorf("argument %s: %.40q is not JSON", param.Name, texts[i])
		}
		arg, err := r.value(param.Name, param.Type, bytes.TrimSpace([]byte(texts[i])))
		if request.Args = append(request.Args, arg); err != nil {
			return request, err
		}
	}
	return request, nil
}

func (r *jsonReader) value(name string, t *csyntax.Type, raw json.RawMessage) (lower.Value, error) {
	var items []json.RawMessage
	var fields map[string]json.RawMessage
	item := t.Elem
	for item != nil && item.Kind == csyntax.Array {
		item = item.Elem
	}
	switch {
	case t.IsNumber():
		return r.leaf(name, coreNumber(t, raw), raw)
	case t.Kind == csyntax.Pointer && string(raw) == "null":
		return lower.Static(lower.Nothing, r.pos), nil
	case raw[0] == '{' && json.Unmarshal(raw, &fields) == nil && t.Kind == csyntax.Struct:
		return r.record(name, t, fields)
	case raw[0] == '{' && t.Kind == csyntax.Pointer && t.Elem.Kind == csyntax.Struct:
		return r.value(name, t.Elem, raw)
	case raw[0] != '[' || item == nil || json.Unmarshal(raw, &items) != nil:
		return lower.Value{}, fmt.Errorf("argument %s: it has the type %s, and cannot be given %.40q", name, t, string(raw))
	case t.Kind == csyntax.Pointer && (item.IsNumber() || item.Kind == csyntax.Void):
		return r.leaf(name, r.listType(item, items), raw)
	}
	display := lower.Static(lower.Tuple, r.pos)
	for i, item := range items {
		field, err := r.value(fmt.Sprintf("%s[%d]", name, i), t.Elem, item)
		if display.Fields = append(display.Fields, field); err != nil {
			return display, err
		}
	}
	return display, nil
}

func (r *jsonReader) record(name string, t *csyntax.Type, fields map[string]json.RawMessage) (lower.Value, error) {
	record := lower.Static(lower.Record, r.pos)
	for _, field := range t.Fields {
		if raw, given := fields[field.Name]; given {
			v, err := r.value(name+"."+field.Name, field.Type, raw)
			if err != nil {
				return record, err
			}
			record.Names, record.Fields = append(record.Names, field.Name), append(record.Fields, v)
			delete(fields, field.Name)
		}
	}
	if unknown := slices.Sorted(maps.Keys(fields)); len(unknown) > 0 {
		return record, fmt.Errorf("argument %s: its struct has no field %.40q", name, unknown[0])
	}
	return record, nil
}

func coreNumber(t *csyntax.Type, raw json.RawMessage) lang.Type {
	switch {
	case t.Kind == csyntax.Floating:
		return lang.Float
	case string(raw) == "true" || string(raw) == "false":
		return lang.Bool
	}
	return lang.Int
}

// listType goes by how the items are written where a pointer to void or to bytes may carry any.
func (r *jsonReader) listType(item *csyntax.Type, items []json.RawMessage) lang.Type {
	floats := item.Kind == csyntax.Floating
	if carries := item.Kind == csyntax.Void || item.Kind == csyntax.Integer && item.Size == 1; carries && len(items) == 0 {
		floats = r.floats>>r.guessed&1 == 1
		r.guessed++
	} else if carries {
		floats = slices.ContainsFunc(items, func(raw json.RawMessage) bool { return bytes.ContainsAny(raw, `".eE`) })
	}
	if floats {
		return lang.FloatList
	}
	return lang.IntList
}

func (r *jsonReader) leaf(name string, typ lang.Type, raw json.RawMessage) (lower.Value, error) {
	v, err := interp.ParseJSON(string(raw), typ)
	if err != nil {
		return lower.Value{}, fmt.Errorf("argument %s: %w", name, err)
	}
	r.values[name] = v
	return plain(lower.Var(name, typ, r.pos)), nil
}
