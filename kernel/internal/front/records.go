package front

import (
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

func (c *checker) newRecord(call *syntax.Expr) lower.Value {
	pos := c.module.at(call.Pos)
	c.needsCurrentPackage(pos, "`record`")
	var names []string
	var fields []lower.Value
	for _, arg := range call.Args[1:] {
		if arg.Kind != syntax.Keyword || slices.Contains(names, arg.Text) {
			return c.refuse(pos, "each field of a record has a name of its own, as in `record(indptr=p, data=v)`")
		}
		names, fields = append(names, arg.Text), append(fields, c.fieldOrMethod(arg.Args[0]))
	}
	record := c.withinParts(lower.Static(lower.Record, pos, fields...))
	record.Names = names
	return record
}

// fieldOrMethod checks what a record is given. A def becomes a method.
func (c *checker) fieldOrMethod(e *syntax.Expr) lower.Value {
	if rootName(e) == nil || c.ofValue(e) {
		return c.value(e)
	}
	def := c.resolve(e)
	if def.kind != definition {
		return c.value(e)
	}
	at := slices.IndexFunc(c.loader.methods, func(known entity) bool { return known.stmt == def.stmt })
	if at < 0 {
		at, c.loader.methods = len(c.loader.methods), append(c.loader.methods, def)
	}
	method := lower.Static(lower.Method, c.module.at(e.Pos))
	method.Names = []string{strconv.Itoa(at)}
	return method
}

func (c *checker) field(record lower.Value, name string, pos lang.Pos) lower.Value {
	switch at := slices.Index(record.Names, name); {
	case at < 0:
		return c.refuse(pos, "the record has no field `%s`; the spec gives it %s", name, strings.Join(record.Names, ", "))
	case record.Fields[at].Form == lower.Method:
		return c.refuse(pos, "`.%s` is a method, which can only be called", name)
	default:
		return c.pick(record, at)
	}
}

// recordAt is the record that a name or a chain of fields stands for. It emits nothing.
func (c *checker) recordAt(e *syntax.Expr) (record lower.Value, found bool) {
	if rootName(e) != nil {
		c.code.Aside(func() { record = c.value(e) })
	}
	return record, record.Form == lower.Record
}

// callMethod checks A.f(x) as the call of f's def on A and x.
func (c *checker) callMethod(record lower.Value, e *syntax.Expr) lower.Value {
	f := e.Args[0]
	at := slices.Index(record.Names, f.Text)
	if at < 0 || record.Fields[at].Form != lower.Method {
		return c.refuse(c.module.at(e.Pos), "the record has no method `%s`; give it one in the spec, as in `record(..., %[1]s=f)` for a `def f(self, ...)`", f.Text)
	}
	known, _ := strconv.Atoi(record.Fields[at].Names[0])
	callee := c.loader.methods[known]
	callee.method = true
	return c.callDefinition(callee, withReceiver(e))
}

// withReceiver is a call of a method, with its receiver as the first argument.
func withReceiver(e *syntax.Expr) *syntax.Expr {
	call := *e
	call.Args = slices.Concat([]*syntax.Expr{e.Args[0], e.Args[0].Args[0]}, e.Args[1:])
	return &call
}
