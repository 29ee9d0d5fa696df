package lang

import "testing"

func TestMayResize(t *testing.T) {
	named := func(names ...string) (vars []*Expr) {
		for _, name := range names {
			vars = append(vars, &Expr{Op: Var, Name: name})
		}
		return vars
	}
	over := func(body *Cmd) *Func { return &Func{Params: []Param{{Name: "a"}, {Name: "b"}}, Body: body} }
	resize := func(target, source string) *Cmd { return &Cmd{Kind: Resize, Args: named(target, source, "n", "x")} }
	bind := func(kind Kind, name, value string, body *Cmd) *Cmd {
		return &Cmd{Kind: kind, Name: name, Args: named(value), Body: body}
	}
	call := func(args ...string) *Cmd {
		return &Cmd{Kind: Call, Name: "_", Callee: over(resize("b", "a")), Args: named(args...), Body: &Cmd{}}
	}
	either := &Expr{Op: Cond, Args: named("test", "b", "a")}
	for name, test := range map[string]struct {
		body *Cmd
		want bool
	}{
		"the target":           {resize("a", "b"), true},
		"the source":           {resize("b", "a"), false},
		"a store":              {&Cmd{Kind: Store, Args: named("a", "n", "x")}, false},
		"in a loop's branch":   {&Cmd{Kind: While, Body: &Cmd{Kind: If, Body: &Cmd{}, Next: resize("a", "a")}}, true},
		"by another name":      {bind(Let, "c", "a", resize("c", "c")), true},
		"by a choice":          {&Cmd{Kind: Let, Name: "c", Args: []*Expr{either}, Body: resize("c", "c")}, true},
		"hidden by a new list": {bind(Malloc, "a", "x", resize("a", "a")), false},
		"after it was hidden":  {&Cmd{Kind: Seq, Body: bind(Malloc, "a", "x", &Cmd{}), Next: resize("a", "a")}, true},
		"put in a new cell":    {bind(Alloc, "c", "a", &Cmd{}), true},
		"assigned to a cell":   {bind(Assign, "c", "a", nil), true},
		"returned":             {bind(Return, "", "a", nil), true},
		"a callee's target":    {call("b", "a"), true},
		"a callee's source":    {call("a", "b"), false},
		"in a second call":     {&Cmd{Kind: Seq, Body: call("a", "b"), Next: call("a", "a")}, true},
	} {
		f := over(test.body)
		run := &Component{Callee: f, Args: named("out", "other")}
		if f.MayResize(0) != test.want || run.MayResize("out") != test.want || run.MayResize("unused") {
			t.Errorf("%s: want %v", name, test.want)
		}
	}
}
