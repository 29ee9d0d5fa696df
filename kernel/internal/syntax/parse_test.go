package syntax

import (
	"strings"
	"testing"
)

func TestBindings(t *testing.T) {
	for _, test := range [][2]string{
		{"a = b, (c, *d) = e.f = g[h] = 1", "a b c d"},
		{"import a.b, c.d as e\nfrom .f import (g as h, i,)\nfrom j import *", "a e h i *"},
		{"for a, b in c:\n  del d, e[0]\nelse:\n  f += 1", "a b d f"},
		{"with a as b, c as (d, e):\n  pass\nwith (f as g, h as i): pass\nwith (j, k) as l: pass", "b d e g i l"},
		{"try:\n  a = 1\nexcept* B as c:\n  pass\nfinally:\n  d: int = 1", "c a d"},
		{"@(a := b)\ndef c[T](d=(e := 1)):\n  f = 1\nclass G((h := I)):\n  j = 1", "c a e G h"},
		{"[(a := b) for b in c]\nlambda d=(e := 1): (f := 2)", "a e"},
		{"match a:\n  case B(c, d=e) | [f.g, *h] | {1: i, **j} as k if (l := 1): m = 1\n  case _: pass", "c e h i j k l m"},
		{"match = type = 1\nmatch[0]: int = 1\ntype A[T] = list[T]", "match type A"},
		{`f"{(a := 1)} {b:=3} {"'" + f'{(c := 2)}'} {{(d := 3)}} {e:{(f := 4)}}"; "{(g := 5)}"`, "a c f"},
		{"ﬁ = 1if a else 0x_f", "fi"},
	} {
		module, errors := Parse(test[0])
		var names []string
		for _, b := range Bindings(module.Body) {
			names = append(names, b.Name)
		}
		if got := strings.Join(names, " "); len(errors) > 0 || got != test[1] {
			t.Errorf("%s\nbinds %s, with errors %v", test[0], got, errors)
		}
	}
}

// Each of these would overflow the stack, or take quadratic time, without its guard.
func TestRepetitionIsRefused(t *testing.T) {
	for _, unit := range []string{"(", "[*", "{**", "not ", "-", "2**", "await ", "lambda:", "lambda x=", "1 if 1 else ", "f'{", "a.", "a[", "x for x in (", "(yield ", "if 1:", "@", "with ("} {
		if _, errors := Parse(strings.Repeat(unit, 20_000)); len(errors) == 0 {
			t.Errorf("%q was accepted", unit)
		}
	}
	var staircase strings.Builder
	for depth := range 1000 {
		staircase.WriteString(strings.Repeat(" ", depth) + "if 1:\n")
	}
	if _, errors := Parse(staircase.String()); len(errors) == 0 || !strings.Contains(errors[0].Message, "nested") {
		t.Errorf("1000 blocks gave %v", errors)
	}
}

func TestColumnsCountCharacters(t *testing.T) {
	if _, errors := Parse("x = '''\n'''\né = 'é' $\n"); len(errors) != 1 || errors[0].Pos != (Pos{3, 9}) {
		t.Errorf("got %v", errors)
	}
}
