package interp_test

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

func listNamed(name string) *lang.Expr {
	return &lang.Expr{Op: lang.Var, Type: lang.IntList, Name: name}
}

func number(n int64) *lang.Expr {
	return &lang.Expr{Op: lang.IntLit, Type: lang.Int, Int: big.NewInt(n)}
}

// resizeA makes a the first items of source, padded with 9.
func resizeA(source string, length *lang.Expr) *lang.Cmd {
	return &lang.Cmd{Kind: lang.Resize, Args: []*lang.Expr{listNamed("a"), listNamed(source), length, number(9)}}
}

func TestResize(t *testing.T) {
	then := func(first, next *lang.Cmd) *lang.Cmd { return &lang.Cmd{Kind: lang.Seq, Body: first, Next: next} }
	lengthOfA := &lang.Expr{Op: lang.Len, Type: lang.Int, Args: []*lang.Expr{listNamed("a")}}
	push := resizeA("a", &lang.Expr{Op: lang.Add, Type: lang.Int, Args: []*lang.Expr{lengthOfA, number(1)}})
	while := func(test *lang.Expr, body *lang.Cmd) *lang.Cmd {
		return &lang.Cmd{Kind: lang.While, Args: []*lang.Expr{test}, Body: body}
	}
	always := &lang.Expr{Op: lang.BoolLit, Type: lang.Bool, Bool: true}
	short := &lang.Expr{Op: lang.Lt, Type: lang.Bool, Args: []*lang.Expr{lengthOfA, number(5000)}}
	store := &lang.Cmd{Kind: lang.Store, Args: []*lang.Expr{listNamed("a"), number(0), number(0)}}
	for _, test := range []struct {
		name  string
		body  *lang.Cmd
		shows string
	}{
		{"cut", resizeA("a", number(1)), "[1] [3, 4, 5]"},
		{"pad", resizeA("a", number(4)), "[1, 2, 9, 9] [3, 4, 5]"},
		{"what was cut is gone", then(resizeA("a", number(0)), push), "[9] [3, 4, 5]"},
		{"from another list", resizeA("b", number(4)), "[3, 4, 5, 9] [3, 4, 5]"},
		{"the lists stay apart", then(resizeA("b", number(2)), then(store, push)), "[0, 4, 9] [3, 4, 5]"},
		{"negative", resizeA("a", number(-1)), "the new length -1 of a list is -1"},
		{"deleted", then(&lang.Cmd{Kind: lang.MFree, Args: []*lang.Expr{listNamed("b")}}, resizeA("b", number(0))), "b is used after del"},
		{"huge", resizeA("a", number(1<<40)), "out of budget"},
		{"an append takes a few steps", then(while(short, push), resizeA("a", number(3))), "[1, 2, 9] [3, 4, 5]"},
		{"growth is no cycle", while(always, push), "out of budget"},
		{"a cycle", while(always, then(push, resizeA("a", number(2)))), "this loop never ends"},
	} {
		f := &lang.Func{Params: []lang.Param{{Name: "a", Type: lang.IntList}, {Name: "b", Type: lang.IntList}}, Body: test.body}
		args := parse(t, f.Params, "[1, 2]", "[3, 4, 5]")
		_, err := interp.NewMachine(1_000_000).Call(f, args)
		shows := fmt.Sprint(args[0], args[1])
		if errors.Is(err, interp.ErrBudget) {
			shows = "out of budget"
		} else if err != nil {
			shows = err.Error()
		}
		if !strings.Contains(shows, test.shows) || f.OnlyReads() {
			t.Errorf("%s: got %.80s, want %s; OnlyReads is %v", test.name, shows, test.shows, f.OnlyReads())
		}
	}
}
