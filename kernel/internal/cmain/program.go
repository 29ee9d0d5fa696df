package cmain

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// program is a main in the making. It includes no header, since the user's names and macros may clash with any.
type program struct {
	*run
	exact   bool
	body    strings.Builder
	taken   map[string]bool
	lists   map[string]string // the variable for each list, by the callee's name for it
	outputs []lang.CValue     // the numbers and lists that the call leaves, named as in main
}

var word = regexp.MustCompile(`[\pL\pN_]+`)

func newProgram(r *run, exact bool) *program {
	p := &program{run: r, exact: exact, taken: map[string]bool{r.Callee.Name: true}, lists: map[string]string{}}
	var reserve func(values []lang.CValue)
	reserve = func(values []lang.CValue) {
		for _, v := range values {
			for _, name := range word.FindAllString(v.Type, -1) {
				p.taken[name] = true
			}
			reserve(v.Fields)
		}
	}
	reserve(r.C.Args)
	return p
}

func (p *program) fresh(name string) string {
	for p.taken[name] {
		name += "_"
	}
	p.taken[name] = true
	return name
}

func (p *program) line(format string, args ...any) { fmt.Fprintf(&p.body, "    "+format+"\n", args...) }

// print writes a line, by a format that has been escaped.
func (p *program) print(format string, args ...string) {
	p.line("__builtin_printf(%s);", strings.Join(append([]string{`"` + format + `\n"`}, args...), ", "))
}

func valueIn(env *interp.Env, v lang.CValue) interp.Value {
	value, _ := interp.NewMachine(spareSteps).Eval(v.Value, env) // every part is there once the run has got so far
	return value
}

// call builds the arguments and makes the call.
func (p *program) call() {
	var args []string
	for _, arg := range p.C.Args {
		text := p.value(arg.Name, arg)
		if arg.Kind == lang.RecordShape || arg.Kind == lang.TupleShape {
			name := p.fresh(arg.Name)
			if arg.Pointer {
				p.line("void *%s = %s;", name, text)
			} else {
				p.line("%s %s = %s;", arg.Type, name, text)
			}
			text = name
		}
		args = append(args, text)
	}
	call := p.Callee.Name + "(" + strings.Join(args, ", ") + ");"
	if _, ended := p.after.Lookup(lang.Returned); ended && p.C.Result.Kind != lang.NoneShape {
		result := p.fresh("result")
		p.outputs, call = leaves(result, p.C.Result), "__auto_type "+result+" = "+call
	}
	p.line("%s", call)
	for _, list := range Written(p.C, p.Callee) {
		list.Name = p.lists[list.Value.Name]
		p.outputs = append(p.outputs, list)
	}
}

// value is an initialiser for v. It declares the lists in it.
func (p *program) value(name string, v lang.CValue) string {
	var fields []string
	for i, field := range v.Fields {
		if v.Kind == lang.RecordShape {
			fields = append(fields, "."+field.Name+" = "+p.value(name+"_"+field.Name, field))
		} else {
			fields = append(fields, p.value(fmt.Sprint(name, "_", i), field))
		}
	}
	switch {
	case v.Kind == lang.NoneShape:
		return "(void *)0"
	case v.Kind == lang.PlainShape && v.Pointer:
		return p.list(name, v)
	case v.Kind == lang.PlainShape:
		return number(valueIn(p.before, v), v.Type)
	case v.Kind == lang.TupleShape && v.Pointer:
		return block(v.Type, fields)
	case len(fields) == 0:
		fields = []string{"0"}
	}
	braces := "{" + strings.Join(fields, ", ") + "}"
	if v.Pointer {
		return block(v.Type, []string{braces})
	}
	return braces
}

func (p *program) list(name string, v lang.CValue) string {
	if p.lists[v.Value.Name] == "" {
		p.lists[v.Value.Name] = p.fresh(name)
		p.line("%s *%s = %s;", v.Type, p.lists[v.Value.Name], block(v.Type, numbers(valueIn(p.before, v).Block().Items, v.Type)))
	}
	if v.Cast {
		return "(void *)" + p.lists[v.Value.Name]
	}
	return p.lists[v.Value.Name]
}

// block is a pointer to exactly these items.
func block(typ string, items []string) string {
	if len(items) == 0 {
		return "lgtm_empty()"
	}
	return "LGTM_NEW(" + typ + ", " + strings.Join(items, ", ") + ")"
}

// equal is a test that a number of C has a value. Exact floats leave room for rounding.
func (p *program) equal(name, typ string, v interp.Value) string {
	switch text := number(v, ""); {
	case !isFloating(typ):
		return name + " == " + text
	case text == notANumber:
		return name + " != " + name
	case p.exact && typ == "float":
		return "lgtm_near(" + name + ", " + text + ", 1e-5)"
	case p.exact:
		return "lgtm_near(" + name + ", " + text + ", 1e-12)"
	default:
		return name + " == " + text
	}
}

// expect ends main with the test of one number.
func (p *program) expect(out lang.CValue, expected interp.Value, nanIsItself bool) {
	verb, operand := conversion(out.Name, out.Type)
	p.print(escape(out.Name)+" is "+verb+", and the spec expects "+escape(expected.String()), operand)
	if number(expected, "") == notANumber && !nanIsItself {
		p.line("return 1; // NaN equals nothing")
	} else {
		p.line("return !(%s);", p.equal(out.Name, out.Type, expected))
	}
}

// confirm ends main with the test that the outputs are those that lead to a failure.
func (p *program) confirm(failure *interp.Failure) {
	var tests []string
	for _, out := range p.outputs {
		v := valueIn(p.after, out)
		if v.Block() == nil {
			verb, operand := conversion(out.Name, out.Type)
			p.print(escape(out.Name)+" is "+verb, operand)
			tests = append(tests, p.equal(out.Name, out.Type, v))
			continue
		}
		verb, operand := conversion(out.Name+"[lgtm_k]", out.Type)
		p.line("for (int lgtm_k = 0; lgtm_k < %d; lgtm_k++)", len(v.Block().Items))
		p.body.WriteString("    ")
		p.print(escape(out.Name)+"[%d] is "+verb, "lgtm_k", operand)
		for k, item := range v.Block().Items {
			tests = append(tests, p.equal(fmt.Sprintf("%s[%d]", out.Name, k), out.Type, item))
		}
	}
	if len(tests) > 0 {
		p.line("if (!(%s))", strings.Join(tests, " && "))
		p.line("    return 0; // these are not the outputs of the counterexample")
	}
	p.print(escape(fmt.Sprintf("this breaks %s:%d: %s", filepath.Base(failure.Pos.File.Path), failure.Pos.Line, failure.Reason)))
	p.line("return 1;")
}

// helpers are the definitions that main may need, each after the text by which it calls for one.
var helpers = [][2]string{
	{"LGTM_NEW(", `#define LGTM_NEW(T, ...) lgtm_copy((T[]){__VA_ARGS__}, sizeof (T[]){__VA_ARGS__})
static void *lgtm_copy(const void *_p, unsigned long _n) { return __builtin_memcpy(__builtin_malloc(_n), _p, _n); }`},
	{"lgtm_empty(", `void __asan_poison_memory_region(const volatile void *, unsigned long);
static void *lgtm_empty(void) { void *_p = __builtin_malloc(1); __asan_poison_memory_region(_p, 1); return _p; }`},
	{"lgtm_near(", `static int lgtm_near(double _x, double _y, double _e) { return __builtin_fabs(_x - _y) <= _e * (1 + __builtin_fabs(_y)); }`},
}

// source is the whole file. The filling may be nil.
func (p *program) source(fill *filling) string {
	var lines []string
	if files := p.C.Files; canInclude(files.Unit) {
		lines = append(lines, `#include "`+files.Unit+`"`)
	}
	if p.C.Files.HasMain {
		lines = append(lines, "#undef main")
	}
	for _, helper := range helpers {
		if strings.Contains(p.body.String(), helper[0]) {
			lines = append(lines, helper[1])
		}
	}
	options := "detect_leaks=0:redzone=256"
	if fill != nil {
		options += fmt.Sprintf(":malloc_fill_byte=%d:max_malloc_fill_size=%d", fill.heap, 1<<30)
	}
	lines = append(lines, `const char *__asan_default_options(void) { return "`+options+`"; }`)
	return strings.Join(slices.Concat(lines, []string{"int main(void)", "{", p.body.String() + "}\n"}), "\n")
}
