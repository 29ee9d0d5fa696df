package cfront_test

// A rule is text with holes:
//
//	<sort>    any rule of that sort
//	<@sort>   a variable of that sort
//	<+sort>   a new one, which is in scope from the next line on; if the rule starts with `{` or `for`, only within it
//	<...:A>   the same, which <A> then repeats
//	<block>   statements in braces. They may break in an <arm> and a <round>, and also continue in a <loop>.
//
// A sort in the plural points to at least four items. A counter is only read, and mostly lies below four.
type grammar map[string][]string

// The macros change nothing for lgtm. For gcc, V keeps an operation from being folded before it is checked,
// and the others stop the run at a conversion to a signed type that does not fit, which no sanitiser does.
const (
	plainMacros = `
#define V(e) (e)
#define AS(t, e) (e)
#define CAST(t, e) ((t)(e))
#define SET(v, e) (v = e)
#define UPDATE(v, op, e) (v op##= e)
`
	checkedMacros = `
#define V(e) ({ __auto_type volatile v_ = (e); v_; })
#define AS(t, e) ({ __auto_type volatile e_ = (e); t t_ = e_; if ((t)-1 < 0 && (__int128)t_ != (__int128)e_) abort(); t_; })
#define CAST(t, e) AS(t, e)
#define SET(v, e) ({ __auto_type s_ = AS(__typeof__(v), e); V(v = s_); })
#define UPDATE(v, op, e) ({ __auto_type o_ = V(e); __auto_type p_ = &(v); V(*p_ = AS(__typeof__(v), V(*p_) op o_)); })
`
	declarations = `
enum colour { RED, GREEN = 2, BLUE };
typedef struct { int i; unsigned char c; double d; } pair;
struct nest { pair in; long v[4]; int *p; short s; };
struct view { const int *at; int n; };
static const short table[4] = {3, -1, 4};
static const pair origin = {.c = 7, .d = 0.25};
static long larger(long a, long b) { if (a > b) return a; return b; }
static void exchange(int *a, int *b) { int t = *a; *a = *b; *b = t; }
static pair turned(pair p) { p.c++; p.d = -p.d; return p; }
static int *step(int *p, int by) { return p + by; }
static int *fresh(int n) { return n > 0 ? calloc(n + 3, sizeof(int)) : NULL; }
static int find(const int *a, int n, long key) { for (int i = 0; i < n; i++) if (a[i] == key) return i; return -1; }
static long total(struct view *v) { long s = 0; for (int i = 0; i < v->n; ++i) s += v->at[i]; return s; }
static void shift(int *to, const int *from, int n) { while (n-- > 0) *to++ = *from++; }
static void add(double *restrict to, const double *restrict from) { for (int i = 0; i < 4; i++) to[i] += from[i]; }
`
)

// leaves have no hole that could lead back to them.
var leaves = grammar{
	"int": {
		"V(<place>)", "V(<place>)", "V(<place>)", "V(<@number>)", "V(<@number>)", "<@counter>", "<@counter>", "V(<small>)", "V(<small>)",
		"V(table[<index>])", "origin.c", "V(<@unset>)", "V(<@cursor>[-1])",
	},
	"place": {
		"<@number>", "<@number>", "<@number>", "<@int>", "<@ints>[<index>]", "<@ints>[<index>]", "<@array>[<index>]", "<@array>[<index>]",
		"*<@cursor>", "*<@single>", "<@pair>.i", "<@pair>.c", "<@nest>.in.i", "<@nest>.v[<index>]", "<@nest>.s", "<@nest>.p[<index>]",
		"<@grid>[<index>][<index>]", "*(<@ints> + <index>)",
	},
	"real":      {"V(<realplace>)", "V(<realplace>)", "0.5", "-2.0", "0.1", "-0.0", "origin.d"},
	"realplace": {"<@real>", "<@reals>[<index>]", "<@pair>.d", "<@nest>.in.d"},
	"test":      {"V(<place>)", "(V(<place>) <relation> <small>)", "(V(<@number>) <relation> V(<@number>))", "(<@counter> <relation> <small>)"},
	"pair":      {"<@pair>", "<@nest>.in", "origin"},
	"ints":      {"<@ints>", "<@ints>", "<@nest>.p"},
	"index":     {"0", "1", "2", "3", "<@counter>", "<@counter>", "<@counter>", "V(<@number> & 3)"},
	"bound":     {"n", "n", "3", "4", "<@counter>"},
	"small":     {"0", "1", "1", "2", "3", "7", "-1", "-3", "2u", "1L", "5ul", "BLUE", "'a'", "true"},
	"limit": {
		"127", "-128", "255", "256", "32767", "65535", "INT_MAX", "INT_MIN", "UINT_MAX", "0x80000000", "LONG_MAX", "LONG_MIN",
		"ULONG_MAX", "9007199254740993", "sizeof(struct nest)",
	},
	"type": {
		"int", "int", "long", "long", "long long", "short", "char", "signed char", "bool", "enum colour",
		"unsigned", "unsigned", "unsigned char", "unsigned short", "size_t", "unsigned long long",
	},
	"unsigned": {"unsigned", "unsigned char", "unsigned short", "size_t"},
	"shift":    {"0", "1", "1", "2", "7", "8", "31", "32", "63"},
	"mask":     {"0", "1", "3", "0x7f", "0xffu", "0xffffffffL"},
	"op":       {"+", "+", "-", "-", "*", "*", "/", "%"},
	"realop":   {"+", "-", "*", "/"},
	"relation": {"<", "<=", ">", ">=", "==", "!="},
	"logic":    {"&&", "||"},
	"step":     {"++", "--"},
}

var expressions = grammar{
	"int": {
		"V(<int> <op> <int>)", "V(<int> <op> <int>)", "V(<int> <op> <int>)", "V(<int> <op> <int>)", "V(<int> <op> V(<limit>))", "V(V(<limit>) <op> <int>)",
		"V(-V(<int>))", "V(~<int>)", "V(<int> << <shift>)", "V(<int> >> <shift>)", "V(<int> & <mask>)", "V(<small> | <limit>)",
		"CAST(<type>, <int>)", "CAST(<unsigned>, <int>)", "V(!<test>)", "V(<test> <logic> <test>)", "V(<int> <relation> <int>)",
		"V(<test> ? <int> : <int>)", "V(<test> ? <int> : <int>)", "(<effect>, <int>)", "<effect>", "<effect>", "V(labs(V(AS(long, <int>))))",
		"V(<@ints>[V(<int> & 3)])", "V(<ints>[<index>])", "V(<@cursor> - a)", "V(*<@cursor><step>)", "V(*<step><@cursor>)", "V(<pair>.c)",
		"V(<@maybe> ? <@maybe>[<index>] : <int>)", "V(<@maybe:P> ? <P>[<index>] : <int>)", "V(<@array>[<@small><step> & 3])",
		"larger(AS(long, <int>), AS(long, <int>))", "find(<ints>, <bound>, AS(long, <int>))", "total(&(struct view){<ints>, <bound>})",
		"<call>", "<call>", "<call>",
	},
	"call": {"<@helper>(<bound>, AS(long, <int>), <real>, a, <ints>, <@reals>, <pair>, &<@int>)", "find(<ints>, 4, 1)"},
	"effect": {
		"SET(<place>, <int>)", "SET(<place>, <int>)", "UPDATE(<place>, <op>, <int>)", "V((<place>)<step>)", "V(<step><place>)", "V(<@number><step>)",
		"UPDATE(<place>, >>, 1)", "UPDATE(<place>, <<, 1)", "UPDATE(<place>, &, <mask>)",
	},
	"test": {
		"(<int> <relation> <int>)", "(<int> <relation> <int>)", "(<int> <relation> <limit>)", "(<real> <relation> <real>)", "<int>", "<real>",
		"V(<test> <logic> <test>)", "V(<test> <logic> <test>)", "(!<test>)", "<@maybe>", "(<@maybe> == NULL)", "(<@maybe> != <@maybe>)",
		"(<@cursor> <relation> <@cursor>)", "(<@cursor> <relation> a + <index>)", "(<ints> == <ints>)",
	},
	"real": {
		"V(<real> <realop> <real>)", "V(<real> <realop> <real>)", "V(<real> <realop> <int>)", "(double)<int>", "(- <real>)", "fabs(<real>)",
		"fma(<real>, <real>, <int>)", "V(<test> ? <real> : <int>)", "V(<realplace> <realop>= <real>)", "V(<realplace><step>)", "V(<pair>.d)",
	},
	"pair": {"turned(<pair>)", "((pair){AS(int, <int>), <int>, <real>})", "((pair){.c = <int>})", "(<test> ? <pair> : <pair>)", "(<@pair> = <pair>)"},
	"ints": {"(a + <index>)", "(&a[<index>])", "step(a, <index>)", "(<test> ? a : a + 2)", "((int *)(void *)<@ints>)"},
}

var statements = []string{
	"<type:T> <+number> = AS(<T>, <int>);", "<type:T> <+number> = AS(<T>, <int>);", "<type> <+number> = <index>;", "int <+int> = AS(int, <int>);",
	"unsigned char <+small> = <int>;", "double <+real> = <real>;", "long <+unset:U>; if (<test>) <U> = AS(long, <int>);",
	"<effect>;", "<effect>;", "<effect>;", "<effect>, <effect>;", "<realplace> = <real>;", "(void)<int>;", "<call>;", "assert(<test> || <test>);",
	"SEE(<int>);", "SEE(<int>);", "SEE(<int>);", "SEE(<call>);", "SEE(!<test>);",

	"if (<test>) <block>", "if (<test>) <block> else <block>", "if (<test>) <block> else if (<test>) <block> else <block>",
	"if (<test>) <@break>;", "if (<test>) <@break>;", "if (<test>) <@continue>;", "if (<test>) <@continue>;", "if (<test>) { <effect>; <@break>; }",
	"if (<test> && <test>) return AS(long, <int>);", "if (<@counter> == <index>) return AS(long, <int>);",
	"switch (<int>) { case 0: <arm> case 1: case -1: <arm> break; default: <arm> case 3: <arm> }",
	"{ switch (<@number>) { int <+none:Z>; case 2: <Z> = 1; <arm> SEE(<Z>); break; case 1: <arm> } }",
	"do <loop> while (0);",
	"for (int <+counter:I> = 0; <I> < <bound>; <I>++)\n<loop>", "for (int <+counter:I> = 0; <bound> > <I>; <I> += 2)\n<loop>",
	"for (<unsigned> <+counter:I> = 1; <I> <= 3; ++<I>)\n<loop>", "for (long <+counter:I> = <bound> - 1L; <I> >= 0; <I>--)\n<loop>",
	"for (size_t <+counter:I> = <bound>; <I>-- > 0;)\n<loop>", "for (int <+counter:I> = 0; <I> != 3; <I>++, <effect>)\n<loop>",
	"for (int <+counter:I> = 0; <I> < 4 && <test>; <I>++)\n<loop>", "for (int <+counter:I> = 0; <I> < V(<place> & 3); <I>++)\n<loop>",
	"int <+counter:I>; for (<I> = 0; <I> < 3; <I>++)\n<loop>", "{ int <+counter:I> = -1;\nwhile (++<I> < <bound>) <loop> }",
	"{ int <+counter:I> = 0;\ndo <loop> while (++<I> < <bound>); }", "{ int <+counter:I> = 0;\nwhile (<I> < <bound>) { <round> <I>++; } }",
	"{ int <+counter:I> = 0;\nfor (;;) { if (++<I> > 3) break; <loop> } }", "for (int <+none:I> = 0; <I> < 3 && larger(<I>, 1) < n; <I>++) <loop>",

	"int *<+cursor> = a + 1 + <index>;", "int *<+cursor> = &a[4];", "<@cursor><step>;", "<@cursor> = <@cursor> + <small>;", "<@cursor> -= <int> & 1;",
	"SET(*<@cursor>++, <int>);", "for (int *<+none:P> = <@ints:A>, *<+none:E> = <A> + 3; <P> < <E>; <P>++) { SEE(*<P>); <loop> }",
	"int *<+ints> = <ints>;", "int *<+single> = &<@int>;", "int *<+single> = &<@pair>.i;", "exchange(&<@int>, <ints>);", "shift(<ints>, <ints>, <bound>);",
	"int *<+maybe> = <test> ? <ints> : NULL;", "int *<+maybe> = fresh(<bound>);", "<@maybe> = NULL;", "if (<@maybe:P>) SET(*<P>, <int>);",
	"add(<@reals>, <@reals>);",

	"pair <+pair> = <pair>;", "<@pair> = <pair>;", "struct nest <+nest> = {<pair>, {AS(long, <int>), 2}, <ints>};", "struct nest <+nest> = <@nest>;",
	"<@nest> = <@nest>;", "<@nest>.in = <pair>;", "{ pair *<+none:P> = &<@pair>; UPDATE(<P>->c, +, <int>); SEE(<P>[0].i); }",
	"{ pair <+none:P>[2] = {<pair>, <pair>}, *<+none:Q> = <P>; <Q>++; *<P> = *<Q>; SEE(<P>[0].c); }",
	"{ pair *<+none:P> = malloc(sizeof(pair)); *<P> = <pair>; <block> <@pair> = *<P>; free(<P>); }",
	"memset(&<@pair>, 0, sizeof(pair));", "memcpy(&<@pair>, &origin, sizeof origin);",

	"<type:T> <+array>[4] = {AS(<T>, <int>), 1, [3] = AS(<T>, <int>)};", "int <+ints>[5] = {AS(int, <int>), 2};", "double <+reals>[4] = {<real>, <real>};",
	"<type> <+grid>[4][4] = {{1}, {0, 1, 1}};", "SEE(*(<@grid>[<index>] + <index>));", "memset(<@grid:G>[<index>], 0, sizeof <G>[0]);",
	"long <+array:A>[n + 4]; for (int <+none:I> = 0; <I> < n + 4; <I>++) <A>[<I>] = <I>;",
	"<type:T> *<+array> = calloc(<bound> + 4, sizeof(<T>));", "double *<+reals:A> = malloc(4 * sizeof(double)); memcpy(<A>, <@reals>, 32);",
	"int *<+heap:A> = malloc((<bound> + 4) * sizeof *<A>); memset(<A>, 0, 4 * sizeof(int));\nint *<+ints> = <A>;",
	"if (<test>) free(<@heap>);", "{ int *<+ints:A> = calloc(4, 4);\n<block> free(<A>); }",
	"memset(<ints>, 0, <bound> * sizeof(int));", "memcpy(<ints>, <ints>, <index> * sizeof(int));",
}
