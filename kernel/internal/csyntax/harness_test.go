package csyntax

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"lgtm/kernel/lang"
)

// inMemory gives options for the text of a.c, in which a line "== name" starts another file. Those that end in .c
// or .cpp are loaded.
func inMemory(text string) Options {
	o := Options{Include: []string{"include"}}
	files := map[string]*lang.File{}
	for part := range strings.SplitSeq("a.c\n"+text, "\n== ") {
		name, content, _ := strings.Cut(part, "\n")
		files[filepath.Clean(name)] = &lang.File{Path: name, Raw: []byte(content)}
		if strings.HasSuffix(name, ".c") || strings.HasSuffix(name, ".cpp") {
			o.Paths = append(o.Paths, name)
		}
	}
	o.Open = func(path string) (*lang.File, error) {
		if files[path] == nil {
			return nil, fs.ErrNotExist
		}
		return files[path], nil
	}
	return o
}

func mustRead(t *testing.T, o Options) *Program {
	t.Helper()
	p, failures := Read(o)
	if failures != nil {
		t.Fatalf("%v: %s\n%s", failures[0].Pos, failures[0].Message, shortenTo(failures[0].Pos.Text(), 300))
	}
	return p
}

func mustFind(t *testing.T, p *Program, name string) *Function {
	t.Helper()
	f, why := p.Function(name)
	if f == nil {
		t.Fatal(why)
	}
	return f
}

// unmark takes the @ out of the text of a.c, and gives its position.
func unmark(text string) (string, string) {
	before, after, _ := strings.Cut(text, "@")
	lines := strings.Split(before, "\n")
	return before + after, fmt.Sprintf("a.c:%d:%d", len(lines), len([]rune(lines[len(lines)-1]))+1)
}

// walk visits each expression of f and of what it calls.
func walk(f *Function, visit func(*Expr)) {
	seen := map[*Function]bool{f: true}
	var statement func(*Stmt)
	var expression func(*Expr)
	expression = func(e *Expr) {
		if e == nil {
			return
		}
		visit(e)
		for _, arg := range e.Args {
			expression(arg)
		}
		if e.Kind == Compound {
			expression(e.Variable.Init)
		}
		if e.Kind == Call && e.Callee.Body != nil && !seen[e.Callee] {
			seen[e.Callee] = true
			statement(e.Callee.Body)
		}
	}
	statement = func(s *Stmt) {
		if s.Variable != nil {
			expression(s.Variable.Length)
			expression(s.Variable.Init)
		}
		expression(s.Value)
		for _, inner := range s.Body {
			statement(inner)
		}
		expression(s.Next)
	}
	statement(f.Body)
}

func refusals(f *Function) (found []*Expr) {
	walk(f, func(e *Expr) {
		if e.Kind == Refused {
			found = append(found, e)
		}
	})
	return found
}

// wellTyped is what tree.go promises of one node.
func wellTyped(e *Expr) bool {
	if e.Type == nil || e.Pos.File == nil || (e.Type.Kind == Other) != (e.Kind == Refused) {
		return false
	}
	if !isObject(e) && (e.Type.Const || e.Type.Restrict) {
		return false
	}
	for i, arg := range e.Args {
		onObject := e.Kind == Member || i == 0 && (e.Kind == Load || e.Kind == Address || e.Kind == Decay ||
			e.Kind == Assign || e.Kind == Update)
		keepsRefusal := e.Kind == And || e.Kind == Or || e.Kind == Conditional || e.Kind == Comma
		if arg != nil && (isObject(arg) != onObject && e.Kind != Member || arg.Kind == Refused && !keepsRefusal) {
			return false
		}
	}
	has := func(i int, t *Type) bool { return e.Args[i].Kind == Refused || Same(e.Args[i].Type, t) }
	isShift := e.Op == "<<" || e.Op == ">>"
	switch e.Kind {
	case Whole:
		return fits(e.Int, e.Type)
	case Load, Unary:
		return has(0, e.Type) && e.Type.Kind != Array
	case Deref:
		return Same(e.Args[0].Type.Elem, e.Type)
	case Binary:
		return promoted(e.Type) == e.Type && has(0, e.Type) && (isShift || has(1, e.Type))
	case Offset:
		return e.Type.Kind == Pointer && has(0, e.Type) && e.Args[1].Type.isInteger()
	case Compare, Distance:
		return has(0, e.Args[1].Type)
	case Conditional:
		return has(1, e.Type) && has(2, e.Type)
	case Assign:
		return has(0, e.Type) && has(1, e.Type)
	case Update:
		return has(0, e.Type) && (isShift || e.Via.Kind == Pointer || has(1, e.Via))
	case Call:
		return len(e.Args) == len(e.Callee.Params) && Same(e.Type, e.Callee.Result)
	}
	return true
}

func checkTree(t *testing.T, f *Function) {
	t.Helper()
	walk(f, func(e *Expr) {
		if text := e.String(); !wellTyped(e) || len([]rune(text)) > maxPrinted {
			t.Errorf("%v: `%s` breaks a promise of the tree: %s", e.Pos, text, dump(e))
		}
	})
}

// dump shows the conversions too: a load as the bare name, and a conversion as type(operand).
func dump(e *Expr) string {
	if e == nil {
		return "_"
	}
	var args []string
	for _, arg := range e.Args {
		args = append(args, dump(arg))
	}
	head := strings.Fields("refused whole real text null name member deref compound load address decay convert unary " +
		"binary offset distance compare not and or conditional comma assign update call braces")[e.Kind]
	switch e.Kind {
	case Refused, Text:
		return head
	case Whole, Real, Name:
		return e.String()
	case Load:
		return args[0]
	case Null:
		return "null<" + e.Type.String() + ">"
	case Convert:
		head = e.Type.String()
	case Member:
		head = fmt.Sprint("member", e.Field)
	case Compound:
		args = []string{dump(e.Variable.Init)}
	case Call:
		head = e.Callee.Name
	case Unary, Binary, Compare:
		head = e.Op
	case Offset:
		head += e.Op
	case Update:
		head = fmt.Sprintf("%s=<%v>", e.Op, e.Via)
		if e.Postfix {
			head = "post" + head
		}
	}
	return head + "(" + strings.Join(args, ", ") + ")"
}

func dumpStatements(list []*Stmt) string {
	var texts []string
	for _, s := range list {
		body := "{" + dumpStatements(s.Body) + "}"
		text := map[StmtKind]string{
			Block: body, Evaluate: dump(s.Value), Break: "break", Continue: "continue",
			Return: "return " + dump(s.Value),
			If:     "if " + dump(s.Value) + " " + body,
			Loop:   fmt.Sprint("loop ", dump(s.Value), " ", dump(s.Next), " ", s.TestsLast, " ", body),
			Switch: fmt.Sprint("switch ", dump(s.Value), " ", s.Cases, " ", body),
		}[s.Kind]
		if v := s.Variable; s.Kind == Declare {
			text = v.Type.around(v.Name) + " = " + dump(v.Init)
			if v.Length != nil {
				text += " length " + dump(v.Length)
			}
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, "; ")
}
