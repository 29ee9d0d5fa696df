package coq

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// Definitions collects the programs, predicates and statements of one Coq
// file. Each comes after those that it mentions, and has a name of its own.
type Definitions struct {
	globals, locals map[string]bool
	funcs           map[*lang.Func]Expr
	predicates      map[predicateReading]string
	statements      map[*lang.Spec]*SpecStatement
	translated      map[lang.Pos]string // the first definition of each function in C

	// What a reader needs first, and then all that says of formulas that they do not fail.
	docs, details []Doc
}

// The notations read these words as tokens where a bracket follows them.
var bracketTokens = strings.Fields("abs alloc arrs assert float fma int len max min not range")

// NewDefinitions starts a file. No definition is named like a variable of the specs.
func NewDefinitions(specs ...*lang.Spec) *Definitions {
	d := &Definitions{
		globals: map[string]bool{}, locals: map[string]bool{}, funcs: map[*lang.Func]Expr{},
		predicates: map[predicateReading]string{}, statements: map[*lang.Spec]*SpecStatement{},
		translated: map[lang.Pos]string{},
	}
	for _, token := range bracketTokens {
		d.locals[token] = true
	}
	for _, spec := range specs {
		for _, p := range spec.Params {
			d.locals[Ident(p.Name)] = true
		}
		for _, copied := range spec.Copies {
			d.locals[Ident(copied.Name)] = true
		}
		for _, component := range spec.Components {
			d.locals[Ident(component.Name)] = true
		}
	}
	return d
}

// Doc is all that has been defined so far, with no line break at its end.
func (d *Definitions) Doc() Doc { return spaced(slices.Concat(d.docs, d.details)) }

func spaced(docs []Doc) Doc { return Join(Concat(Newline, Newline), docs) }

// Prelude requires what definitions need, and then further modules of the library.
func Prelude(modules ...string) Doc {
	library := Text("From LGTM Require Import Float64 Numbers Syntax Semantics Hyper Notations.")
	if len(modules) > 0 {
		library = Concat(library, Newline, Text("From LGTM Require Import "+strings.Join(modules, " ")+"."))
	}
	return Join(Newline, []Doc{
		Text("From Coq Require Import ZArith String List Bool."), library,
		Text("Import ListNotations."),
		Text("Local Open Scope string_scope."), Text("Local Open Scope Z_scope."),
	})
}

// preludeOf is the Prelude for the definitions of spec.
func preludeOf(spec *lang.Spec, modules ...string) Doc {
	if spec.Exact {
		modules = append([]string{rationalsModule}, modules...)
	}
	return Prelude(modules...)
}

// global takes the name for a definition, or a numbered variant if it is in use.
func (d *Definitions) global(name string) string {
	ident := allocate(name, definitionSeries, func(ident string) bool { return d.globals[ident] || d.locals[ident] })
	d.globals[ident] = true
	return ident
}

func origin(what, name string, pos lang.Pos) Doc {
	if pos.File != nil {
		name = fmt.Sprintf("%s, %s:%d", name, fileName(pos.File), pos.Line)
	}
	return Concat(Text(Comment(what+" "+name)), Newline)
}

// fileName is the same wherever the sources lie.
func fileName(file *lang.File) string {
	if file.LoadedAs != "" && !filepath.IsAbs(file.LoadedAs) {
		return filepath.ToSlash(file.LoadedAs)
	}
	return filepath.Base(file.Path)
}

// Func is the name of f. The first use defines it, after its callees.
func (d *Definitions) Func(f *lang.Func) Expr {
	if name, ok := d.funcs[f]; ok {
		return name
	}
	name := d.global(f.Name)
	d.funcs[f] = Atom(name)
	params := make([]string, len(f.Params))
	for i, p := range f.Params {
		params[i] = Quote(p.Name)
	}
	body := listing{definitions: d, function: f.Pos, quoted: f.Pos}
	body.command(f.Body, 2)
	body.extend(".")
	d.docs = append(d.docs, Concat(
		origin("Program", f.Name, f.Pos), d.remarksOnC(f),
		Text("Definition "+name+" : func :="), Newline,
		Text("  def ("), commaFilled(params), Text("):"), Newline,
		body.doc(),
	))
	return d.funcs[f]
}

func commaFilled(items []string) Doc {
	docs := make([]Doc, len(items))
	for i, item := range items {
		docs[i] = Text(item)
	}
	return Align(Join(Concat(Text(","), Space), docs))
}

// listing is a body with one command on each line.
type listing struct {
	definitions *Definitions
	lines       []listed
	function    lang.Pos
	quoted      lang.Pos // the last line of the source to be quoted
}

type listed struct{ indent, code, comment, reason string }

func (l *listing) add(depth int, pos lang.Pos, code string) {
	next := listed{indent: strings.Repeat(" ", min(2*depth, maxIndent)), code: code}
	if source := strings.TrimSpace(pos.Text()); source != "" && (pos.Line != l.quoted.Line || pos.File != l.quoted.File) {
		l.quoted = pos
		if runes := []rune(source); len(runes) > Width {
			source = string(runes[:Width]) + "..."
		}
		place := strconv.Itoa(pos.Line)
		if pos.File != l.function.File {
			place = filepath.Base(pos.File.Path) + ":" + place
		}
		next.comment = Comment(place + ": " + source)
	}
	l.lines = append(l.lines, next)
}

func (l *listing) extend(code string) { l.lines[len(l.lines)-1].code += code }

// doc puts each comment beside its command, or above it if there is no room.
func (l *listing) doc() Doc {
	const column = 48
	var docs []Doc
	for _, line := range l.lines {
		if line.reason != "" {
			if line.comment != "" {
				docs = append(docs, Text(line.indent+line.comment))
			}
			line.comment = Comment(line.reason)
		}
		code := line.indent + line.code
		beside := code + strings.Repeat(" ", max(2, column-utf8.RuneCountInString(code))) + line.comment
		switch {
		case line.comment == "":
			docs = append(docs, Text(code))
		case utf8.RuneCountInString(beside) <= Width:
			docs = append(docs, Text(beside))
		default:
			docs = append(docs, Text(line.indent+line.comment), Text(code))
		}
	}
	return Join(Newline, docs)
}

// command lists c where it may reach to the end of the block.
func (l *listing) command(c *lang.Cmd, depth int) {
	for c != nil {
		if header, ok := l.binder(c); ok {
			l.add(depth, c.Pos, "let "+Quote(c.Name)+" "+header+" in")
			c = c.Body
			continue
		}
		if c.Kind != lang.Seq {
			l.simple(c, depth)
			return
		}
		if first := c.Body; first != nil && reachesRight(first.Kind) {
			l.block(depth, lang.Pos{}, "{", first)
		} else {
			l.command(first, depth)
		}
		l.extend(";")
		c = c.Next
	}
	l.add(depth, lang.Pos{}, "pass")
}

func reachesRight(kind lang.Kind) bool {
	return kind == lang.Seq || kind == lang.Let || kind == lang.Alloc || kind == lang.Malloc || kind == lang.Call
}

func (l *listing) binder(c *lang.Cmd) (header string, ok bool) {
	switch c.Kind {
	case lang.Let:
		return ":= " + programExpr(c.Args[0], LevelTop), true
	case lang.Alloc:
		return ":= " + programCall("alloc", c.Args...), true
	case lang.Malloc:
		return ":= [" + programExpr(c.Args[0], LevelTop) + "] * " + programExpr(c.Args[1], levelOpp), true
	case lang.Call:
		return "<- " + programCall(l.definitions.Func(c.Callee).String(), c.Args...), true
	}
	return "", false
}

func (l *listing) block(depth int, pos lang.Pos, header string, body *lang.Cmd) {
	l.add(depth, pos, header)
	l.command(body, depth+1)
	l.add(depth, lang.Pos{}, "}")
}

var bareCommands = map[lang.Kind]string{
	lang.Skip: "pass", lang.Break: "break", lang.Continue: "continue", lang.Return: "return()",
}

func (l *listing) simple(c *lang.Cmd, depth int) {
	arg := func(i int) string { return programExpr(c.Args[i], LevelTop) }
	switch {
	case c.Kind == lang.If:
		l.block(depth, c.Pos, "if "+programExpr(c.Args[0], levelOr)+" {", c.Body)
		if c.Next != nil && c.Next.Kind != lang.Skip {
			l.extend(" else {")
			l.command(c.Next, depth+1)
			l.add(depth, lang.Pos{}, "}")
		}
	case c.Kind == lang.For:
		bounds := programExpr(c.Range.Lo, LevelTop) + ", " + programExpr(c.Range.Hi, LevelTop)
		if c.Range.Step != 1 {
			bounds += ", " + strconv.FormatInt(c.Range.Step, 10)
		}
		l.block(depth, c.Pos, "for "+Quote(c.Name)+" in range("+bounds+") {", c.Body)
	case c.Kind == lang.While:
		l.block(depth, c.Pos, "while "+arg(0)+" {", c.Body)
	case c.Kind == lang.Assign:
		l.add(depth, c.Pos, Quote(c.Name)+" := "+arg(0))
	case c.Kind == lang.Store:
		l.add(depth, c.Pos, arg(0)+"["+arg(1)+"] := "+arg(2))
	case c.Kind == lang.MFree:
		l.add(depth, c.Pos, "del "+arg(0))
	case c.Kind == lang.Resize:
		l.add(depth, c.Pos, programCall("List.resize", c.Args...))
	case c.Kind == lang.Assert:
		l.add(depth, c.Pos, programCall("assert", c.Args...))
		if inC(c.Pos) {
			l.lines[len(l.lines)-1].reason = c.Why
		}
	case c.Kind == lang.Return && len(c.Args) > 0:
		l.add(depth, c.Pos, "return "+arg(0))
	default:
		l.add(depth, c.Pos, bareCommands[c.Kind])
	}
}

const levelCond = 90

var programOperators = map[lang.Op]operator{
	lang.Add: leftAssociative("+", levelAdd), lang.Sub: leftAssociative("-", levelAdd),
	lang.Mul: leftAssociative("*", levelMul), lang.Div: leftAssociative("//", levelMul),
	lang.Mod: leftAssociative("mod", levelMul), lang.Quot: leftAssociative("/", levelMul),
	lang.Eq: comparison("=="), lang.Ne: comparison("!="), lang.Lt: comparison("<"),
	lang.Le: comparison("<="), lang.Gt: comparison(">"), lang.Ge: comparison(">="),
	lang.And: {"and", LevelAnd, LevelAnd - 1, LevelAnd}, lang.Or: {"or", levelOr, levelOr - 1, levelOr},
}

var programFunctions = map[lang.Op]string{
	lang.Len: "len", lang.Abs: "abs", lang.Min: "min", lang.Max: "max", lang.Fma: "fma",
	lang.IntOfBool: "int", lang.Not: "not",
}

var conversions = map[lang.Type]string{lang.Float: functionNames[logic.OpToFloat], lang.Rat: exactFunctions[logic.OpToRat]}

func programCall(name string, args ...*lang.Expr) string {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = programExpr(arg, LevelTop)
	}
	return name + "(" + strings.Join(texts, ", ") + ")"
}

// programExpr writes e in the notation of programs, where at most that level is expected.
func programExpr(e *lang.Expr, expected int) string {
	text, level := "", LevelAtom
	switch e.Op {
	case lang.IntLit:
		text, level = e.Int.String(), numeral(e.Int.String()).Level
	case lang.BoolLit:
		if text = "False"; e.Bool {
			text = "True"
		}
	case lang.FloatLit:
		text = "float(" + FloatLiteral(e.Float).Doc.Flat() + ")"
	case lang.Convert:
		text = programCall(conversions[e.Type], e.Args...)
	case lang.Var:
		text = Quote(e.Name)
	case lang.Deref:
		text = "!" + Quote(e.Name)
	case lang.Index:
		text = programExpr(e.Args[0], LevelAtom) + "[" + programExpr(e.Args[1], LevelTop) + "]"
	case lang.Neg:
		text, level = "-"+programExpr(e.Args[0], LevelAtom), levelOpp
	case lang.Cond:
		text = programExpr(e.Args[1], levelOr) + " if " + programExpr(e.Args[0], levelOr) +
			" else " + programExpr(e.Args[2], levelCond)
		level = levelCond
	default:
		if o, ok := programOperators[e.Op]; ok {
			text, level = programExpr(e.Args[0], o.left)+" "+o.text+" "+programExpr(e.Args[1], o.right), o.level
		} else {
			text = programCall(programFunctions[e.Op], e.Args...)
		}
	}
	if level > expected {
		return "(" + text + ")"
	}
	return text
}
