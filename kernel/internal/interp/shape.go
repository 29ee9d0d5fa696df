package interp

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/lang"
)

// showSteps bounds the evaluation of the parts of one value, and so the rows of a matrix that has no columns.
const showSteps = 1 << 24

// Show is a value as the user has it: a list for a tuple or a record, and one of rows for a matrix.
// It is false if env lacks some part, as where a run has not ended.
func Show(shape lang.Shape, env *Env) (shown lang.Value, ok bool) {
	m := NewMachine(showSteps)
	err := m.guard(env, func() { shown = m.show(shape) })
	return shown, err == nil
}

func (m *Machine) show(shape lang.Shape) lang.Value {
	switch shape.Kind {
	case lang.NoneShape:
		return lang.Value{}
	case lang.PlainShape:
		return m.eval(shape.Value).Lang(shape.Value.Type)
	case lang.ArrayShape:
		return m.showArray(shape)
	}
	fields := lang.Value{Type: lang.IntList, Items: []lang.Value{}}
	for _, field := range shape.Fields {
		fields.Items = append(fields.Items, m.show(field))
	}
	return fields
}

func (m *Machine) showArray(shape lang.Shape) lang.Value {
	list, next := m.list(shape.Value), Int(0)
	if shape.Start != nil {
		next = m.eval(shape.Start)
	}
	sides := []Value{Int(int64(len(list.Items)))}
	if shape.Sides != nil {
		sides = nil
		for _, side := range shape.Sides {
			sides = append(sides, m.eval(side))
		}
	}
	var take func(sides []Value) lang.Value
	take = func(sides []Value) lang.Value {
		if len(sides) > 0 {
			axis := lang.Value{Type: shape.Value.Type, Items: []lang.Value{}}
			for range m.reserve(Binary(lang.Max, sides[0], Int(0))) {
				axis.Items = append(axis.Items, take(sides[1:]))
			}
			return axis
		}
		item := list.at(next)
		if next = Add(next, Int(1)); item == nil {
			m.fail(shape.Value.Pos, OutOfRange, "%s is shorter than its shape", shape.Name)
		}
		if shape.Item == "bool" {
			return Bool(Sign(*item) != 0).Lang(lang.Bool)
		}
		return item.Lang(shape.Value.Type.Elem())
	}
	return take(sides)
}

// junkItems is how much of what fresh memory holds is not zero, in a run on the user's arguments.
const junkItems = 1 << 12

// Ones is what a list of Signature.Arbitrary holds unless the user says otherwise.
func Ones(p lang.Param) Value {
	one, _ := ParseJSON("1", p.Type.Elem()) // it fits every type
	return List(slices.Repeat([]Value{one}, junkItems))
}

// ParseShapes is ParseArgs for the parameters that the user sees, which a list for each of signature.Arbitrary may follow.
// The others get lists of their own.
func ParseShapes(signature *lang.Signature, params []lang.Param, texts []string) ([]Value, error) {
	if signature == nil {
		return ParseArgs(params, texts)
	}
	contents := texts[min(len(texts), len(signature.Params)):]
	if len(texts) < len(signature.Params) || len(contents) > 0 && len(contents) != len(signature.Arbitrary) {
		var names []string
		for _, p := range signature.Params {
			names = append(names, p.Name)
		}
		return nil, fmt.Errorf("expected one argument for each of (%s), but got %d", strings.Join(names, ", "), len(texts))
	}
	given := map[string]Value{}
	var errs []error
	for i, p := range signature.Params {
		if err := parseShape(p, texts[i], given); err != nil {
			errs = append(errs, fmt.Errorf("argument %s: %w", p.Name, err))
		}
	}
	args := make([]Value, len(params))
	for i, p := range params {
		var known bool
		args[i], known = given[p.Name]
		switch n := slices.Index(signature.Arbitrary, p.Name); {
		case n >= 0 && len(contents) > 0:
			var err error
			if args[i], err = ParseJSON(contents[n], p.Type); err != nil {
				errs = append(errs, fmt.Errorf("what fresh memory holds: %w", err))
			}
		case n >= 0:
			args[i] = Ones(p)
		case !known:
			args[i] = List(nil)
		}
	}
	return args, errors.Join(errs...)
}

func parseShape(shape lang.Shape, text string, given map[string]Value) (err error) {
	if shape.Kind != lang.ArrayShape {
		given[shape.Value.Name], err = ParseJSON(text, shape.Value.Type)
		return err
	}
	rows := [][]json.RawMessage{nil}
	var into any = &rows[0]
	if shape.Sides != nil {
		into = &rows
	}
	if !strings.HasPrefix(strings.TrimSpace(text), "[") || json.Unmarshal([]byte(text), into) != nil {
		return fmt.Errorf("expected a list of %s, found %s", [...]string{"items", "", "rows"}[len(shape.Sides)], excerpt(text))
	}
	cols := 0
	for i, row := range rows {
		if i > 0 && len(row) != cols {
			return fmt.Errorf("row %d has %d items, but the rows before it have %d", i, len(row), cols)
		}
		cols = len(row)
	}
	if shape.Sides != nil {
		given[shape.Sides[0].Name], given[shape.Sides[1].Name] = Int(int64(len(rows))), Int(int64(cols))
	}
	typ := shape.Value.Type.Elem()
	if shape.Item == "bool" {
		typ = lang.Bool
	}
	list, err := parseItems(slices.Concat(rows...), typ)
	if err != nil {
		return err
	}
	for i, item := range list.block.Items {
		if typ == lang.Bool {
			list.block.Items[i] = Int(item.word)
		} else if typ == lang.Int && !fitsItem(item, shape.Item) {
			return fmt.Errorf("item %d: %s does not fit %s", i, item, shape.Item)
		}
	}
	given[shape.Value.Name] = list
	return nil
}

// fitsItem reports whether an integer fits a type such as int32 or uint8.
func fitsItem(n Value, item string) bool {
	name, unsigned := strings.CutPrefix(item, "u")
	bits := map[string]int{"int8": 8, "int16": 16, "int32": 32, "int64": 64}[name]
	switch {
	case unsigned:
		return Sign(n) >= 0 && n.Big().BitLen() <= bits
	case Sign(n) < 0:
		n = Add(n, Int(1))
	}
	return n.Big().BitLen() < bits
}

// unmet explains a false assertion that the source does not have, with the values that it compares.
func (m *Machine) unmet(c *lang.Cmd) string {
	reason, e := cmp.Or(c.Fault, "it is false that "+c.Why), c.Args[0]
	for e.Op == lang.Or || e.Op == lang.And {
		if e.Op == lang.And && !m.eval(e.Args[0]).Bool() {
			e = e.Args[0]
		} else {
			e = e.Args[1]
		}
	}
	words := map[lang.Op]string{lang.Lt: "is not below", lang.Eq: "differs from", lang.Ne: "equals"}
	switch {
	case c.Fault != "" && e.Op != lang.Le && e.Op != lang.Lt:
	case c.Fault != "" && isLimit(e.Args[0]) != isLimit(e.Args[1]):
		return fmt.Sprintf("%s: the value is %s", reason, m.eval(e.Args[slices.IndexFunc(e.Args, isLimit)^1]))
	case c.Fault != "" && e.Op == lang.Le && e.Args[0].Op != lang.IntLit:
		return fmt.Sprintf("%s: %s is above %s", reason, m.eval(e.Args[0]), m.eval(e.Args[1]))
	case e.Op == lang.Le:
		return fmt.Sprintf("%s: %s is below %s", reason, m.eval(e.Args[1]), m.eval(e.Args[0]))
	case words[e.Op] != "":
		return fmt.Sprintf("%s: %s %s %s", reason, m.eval(e.Args[0]), words[e.Op], m.eval(e.Args[1]))
	}
	return reason
}

// isLimit reports whether e is a constant as large as the limits of the narrowest type.
func isLimit(e *lang.Expr) bool { return e.Op == lang.IntLit && e.Int.BitLen() >= 8 }
