package randarrays

// A rule is text with holes:
//
//	<sort>    any rule or variable of that sort
//	<@sort>   a variable of that sort
//	<+sort>   a new one, which is in scope from the next line on
//	<...:A>   the same, which <A> then repeats
//	<block>   statements, on a line of its own
//
// The sorts ints, floats and flags are arrays that mostly have one length, and a cut is an array of integers of any.
type grammar map[string][]string

// leaves have no hole that could lead back to them.
var leaves = grammar{
	"int":    {"<@int>", "<@int>", "<small>", "<@ints>[<index>]", "<@ints>[<index>]", "<@counter>"},
	"float":  {"<@float>", "<@floats>[<index>]", "0.5", "-2.0", "3.0"},
	"bool":   {"<@bool>", "<@flags>[<index>]", "True", "False"},
	"ints":   {"<@ints>"},
	"floats": {"<@floats>"},
	"flags":  {"<@flags>"},
	"cut":    {"<@cut>", "<@ints>[<slice>]"},
	"matrix": {"<@matrix>"},
	"index":  {"0", "1", "2", "-1", "-2", "<@counter>", "<@counter>", "k"},
	"bound":  {"0", "1", "2", "3", "9", "-1", "-2", "-9", "k", "k + 1", "<@counter>"},
	"slice":  {"<bound>:", ":<bound>", "<bound>:<bound>", ":", "1:", ":-1"},
	"small":  {"0", "1", "1", "2", "3", "7", "-1", "-3"},
	"limit": {
		"100", "127", "128", "-128", "200", "255", "256", "32767", "65535", "2147483647", "-2147483648", "4294967295",
		"9007199254740993", "9223372036854775807", "np.iinfo(<type>).max", "np.iinfo(<type>).min",
	},
	"shift":    {"0", "1", "2", "7", "8", "31", "33", "63"},
	"mask":     {"1", "3", "0x7f", "0xff", "0xffff"},
	"op":       {"+", "+", "-", "-", "*", "*", "//", "%"},
	"floatop":  {"+", "-", "*", "/"},
	"relation": {"<", "<=", ">", ">=", "==", "!="},
	"extreme":  {"min", "max"},
	"side":     {"", `, side="left"`, `, side="right"`},
	"fresh":    {"zeros", "ones"},
}

var expressions = grammar{
	"int": {
		"(<int> <op> <int>)", "(<int> <op> <int>)", "(<int> <op> <int>)", "(<int> <op> <limit>)", "(<int> + <bool>)",
		"(-<int>)", "(+<int>)", "abs(<int>)", "np.abs(<int>)", "(<int> ** 2)", "(<int> << <shift>)", "(<int> >> <shift>)", "(<int> & <mask>)",
		"<type>(<int>)", "<type>(<int> & 0x7f)", "int(<int>)", "int(<bool>)", "<@ints>.dtype.type(<int>)",
		"<extreme>(<type:T>(<int>), <T>(<int>))", "(<type:T>(<int>) if <bool> else <T>(<int>))", "np.minimum(<int>, <int>)",
		"len(<cut>)", "<cut>.size", "<matrix>.shape[1]", "<matrix>.size", "<matrix>.ndim", "<cut>[<index>]",
		"<matrix>[<index>, <index>]", "<matrix>[<index>][<index>]", "<matrix>.sum()",
		"<cut>.sum()", "np.sum(<ints>)", "<flags>.sum()", "<cut>.<extreme>()", "<@list>[<index>]", "len(<@list>)",
		"np.searchsorted(np.cumsum(<ints> & 3), <int><side>)", "np.searchsorted(<cut>, <int><side>)",
		"bump(<@ints>)", "bump(<@ints>, <index>)", "bump(<@ints>[1:], by=<small>)", "bump(by=bump(<@ints>), a=<@ints>)",
		"twice(<int>)", "first_or(<cut>)", "first_or(<cut>, <@ints>)", "split(<ints>)[2]", "<@pair>[0]", "<@pair>[-1]",
	},
	"float": {
		"(<float> <floatop> <float>)", "(<float> <floatop> <int>)", "(<int> / <int>)", "(<int> * <float>)", "float(<int>)",
		"np.float64(<int>)", "(-<float>)", "abs(<float>)", "<extreme>(<float>, <float>)", "(<float> if <bool> else <float>)",
		"<floats>.<extreme>()", "twice(<float>)", "bump(<@floats>)",
	},
	"bool": {
		"(<int> <relation> <int>)", "(<int> <relation> <int>)", "(<float> <relation> <float>)", "(<@ints>[0] <relation> <float>)",
		"(<int> <relation> <int> <relation> <int>)", "(not <int>)", "bool(<bool> and <bool>)", "bool(<bool> or <bool>)",
		"(<bool> & <bool>)", "(<bool> | <bool>)", "bool(<int>)", "(<ints>.dtype == <type>)", "(<cut>.shape == <cut>.shape)",
	},
	"ints": {
		"(<ints> <op> <ints>)", "(<ints> <op> <int>)", "(<int> <op> <ints>)", "(<ints> <op> <limit>)", "(<ints> * <flags>)",
		"(<flags> + <int>)", "(<flags> ** 2)", "(-<ints>)", "np.abs(<ints>)", "(<ints> ** 2)", "(<ints> >> <shift>)",
		"(<ints> << <shift>)", "(<ints> & <mask>)", "<ints>.copy()", "<ints>.astype(<type>)", "<flags>.astype(<type>)",
		"np.cumsum(<ints>)", "<flags>.cumsum()", "np.maximum(<ints>, <ints>)", "np.minimum(<ints>, <int>)", "np.asarray(<ints>)",
		"np.<fresh>(len(a), <type>)", "np.<fresh>_like(<ints>)", "np.full(len(a), <int>)", "np.full(len(a), <int>, dtype=<type>)",
		"np.full_like(<ints>, <int>)", "np.arange(len(a))", "<matrix>[<index>]", "<matrix>[<index>, :]", "twice(<ints>)", "same(<@ints>)",
	},
	"floats": {
		"(<floats> <floatop> <floats>)", "(<floats> <floatop> <int>)", "(<ints> <floatop> <float>)", "(<ints> / <ints>)",
		"(<ints> / <limit>)", "np.abs(<floats>)", "np.cumsum(<floats>)", "<ints>.astype(np.float64)", "np.<fresh>(len(a))",
		"np.full(len(a), <float>)", "(<floats> ** 2)",
	},
	"flags": {
		"(<ints> <relation> <ints>)", "(<ints> <relation> <int>)", "(<floats> <relation> <ints>)", "(<flags> & <flags>)",
		"(<flags> | <flags>)", "<ints>.astype(np.bool_)", "np.<fresh>(len(a), np.bool_)",
	},
	"cut": {
		"<ints>[<slice>]", "<cut>[<slice>]", "<matrix>[<index>, <slice>]", "np.diff(<cut>)", "tail(<cut>)", "tail(<ints>, skip=k)",
		"np.bincount(<cut> & 3)", "np.bincount(<ints> & 3, minlength=<bound>)", "np.arange(<type>(<int> & 7), <type>(<int> & 7))",
		"np.arange(<small>, <bound>)", "np.array(<@list>)", "np.array([<int>, 1], <type>)", "middle(<ints>)",
		"<ints>[<flags>]", "<ints>[<cut> & 1]", "(<cut> <op> <int>)",
	},
	"matrix": {
		"<matrix>[<slice>]", "(<@matrix:M> <op> <M>)", "(<matrix> <op> <int>)", "<matrix>.copy()", "<matrix>.astype(<type>)",
		"np.<fresh>((3, len(a)), <type>)", "np.full((k + 2, len(a)), <int>)", "np.zeros_like(<matrix>)", "tail(<matrix>)",
	},
}

var statements = []string{
	"<+int> = <int>", "<+int> = <int>", "<+float> = <float>", "<+bool> = <bool>", "<+ints> = <ints>", "<+ints> = <ints>",
	"<+floats> = <floats>", "<+flags> = <flags>", "<+cut> = <cut>", "<+cut> = <@ints>[<slice>]", "<+matrix> = <matrix>",
	"<+cut> = np.full(1, <int>)", // shows the type of a number
	"<+pair> = (<int>, <int>)", "<+int>, <+int> = <@pair>", "<+int>, <+cut> = <int>, <cut>", "<+int> = <+int> = <int>",
	"<+cut>, <+cut>, <+int> = split(<ints>)", "<+int>, <+int> = <matrix>.shape",
	"<~:P> = <int>\n<P> = np.full(2, <P>)\n<P> = <P>[1:]\n<P> = (<P>[0], <P>)\n<+int>, <+cut> = <P>",
	"<~:P> = <matrix>\n<P> = <P>[<index>]\n<P> = np.ones((len(<P>), 2), <P>.dtype)\n<P>, <+cut> = len(<P>), <P>[0]\n<+int> = <P>",

	"<@ints>[<index>] = <int>", "<@cut>[<index>] = <int>", "<@ints>[<index>] <op>= <int>", "<@cut>[<index>] <op>= <int>",
	"<@floats>[<index>] <floatop>= <float>", "<@floats>[<index>] = <int>", "<@flags>[<index>] = <int>",
	"<@matrix>[<index>, <index>] <op>= <int>", "<@matrix>[<index>] = <ints>", "<@matrix>[<index>] <op>= <ints>",
	"<@matrix:M>[1:] = <M>[:-1]", "<@matrix:M>[0] += <M>[1]", "<@matrix>[<slice>] = <int>", "<@matrix>[<index>, <slice>] = <int>",
	"<@ints>[<slice>] = <int>", "<@ints>[<slice>] <op>= <int>", "<@ints>[<slice:S>] = <ints>[<S>]", "<@ints>[:] = <ints>",
	"<@ints:A>[1:] = <A>[:-1]", "<@ints:A>[:-1] = <A>[1:]", "<@ints:A>[1:] <op>= <A>[:-1]", "<@ints:A>[1:] = <A>[:-1] + <A>[1:]",
	"<@ints:A>[:] = <A> - <A>[0]", "<@ints>[1:] = <ints>[:-1]", "<@ints> <op>= <ints>", "<@cut> <op>= <int>",
	"<@floats> <floatop>= <floats>", "<@floats>[:] = <ints>", "<@cut>.fill(<int>)",
	"<@ints:A>[0], <A>[1] = <A>[1], <A>[0]", "<@ints>[<index>], <+int> = <int>, <int>",
	"<@ints:A>[bump(<A>) & 1] = <A>[0]", "<@ints:A>[<A>[0] & 1] += bump(<A>)", "<+ints> = (<@ints:A> + 1) * bump(<A>)",
	"<+int> = <@ints:A>[0] + bump(<A>) - <A>[0]", "<+cut> = <@ints:A>[<A>[0] & 1:bump(<A>) & 7]", "bump(<@cut>)", "add_into(<@ints>, <ints>)",

	"<+ints:A> = np.empty(len(a), <type>)\n<A>[:] = <small>", "<+ints:A> = np.empty_like(<ints>)\n<A>.fill(1)",
	"<+list> = [<type:T>(<int>), <T>(<int>), <T>(1)]", "<+list> = [int(<int>)] * 3", "<+list> = <@list>[<slice>]",
	"<+list:L> = [<@ints:A>[0]]\n<L>.append(<A>[1])\n<L>.extend(<A>[<slice>])\n<L>[0] = <A>[2]",
	"<~:L> = []\nfor <+int:V> in <cut>:\n    if <bool>:\n        <L>.append(<V>)\n<+cut> = np.array(<L>)",

	"if <bool>:\n    <block>", "if <int>:\n    <block>\nelse:\n    <block>", "if <bool> and <bool>:\n    raise ValueError(\"no\")",
	"assert <bool> or <bool>",
	"for <+counter> in range(len(<cut>)):\n    <block>", "for <+counter> in range(<int> & 1, <int> & 3):\n    <block>",
	"for <+counter:I> in range(<type:T>(1), <T>(3)):\n    <@ints>[:] = (<ints> + <I>) // 2",
	"for <+counter> in range(2, -1, -1):\n    <block>", "for <+counter> in reversed(range(k + 1)):\n    <block>",
	"for <+int> in <cut>:\n    <block>", "for <+ints> in <matrix>:\n    <block>", "for <+int> in <@list>:\n    <block>",
	"for <+counter>, <+int> in enumerate(<ints>):\n    <block>", "for <+int>, <+int> in enumerate(<cut>, <small>):\n    <block>",
	"for <+int>, <+float> in zip(<cut>, <floats>):\n    <block>", "for <+int> in reversed(<cut>):\n    <block>",
	"for <+counter>, (<+int>, <+int>) in enumerate(zip(<ints>, <cut>)):\n    <block>",
	"for <+counter:I>, <+int:V> in enumerate(<@ints:A>[:-1]):\n    <A>[<I> + 1] = <V>\n    <block>",
	"for <+int:V> in reversed(<@ints:A>):\n    <A>[0] = <V> // 2\n    <block>",
	"<+cut:A> = <ints>[:]\nfor <+int:V>, <+int> in zip(<A>, <A>[1:]):\n    <A> = <A>[1:]\n    <A>[0] = <V>\n    <block>",
	"for <+int> in <ints>:\n    if <bool>:\n        break\n    if <bool>:\n        continue\n    <block>",
	"<+cut:A> = <ints>[:]\nwhile len(<A>) > 0 and <A>[0] <op> <int> != 1:\n    <A> = <A>[1:]\n    <block>",
	"<+int:S> = <type:T>(0)\nfor <+int:V> in <cut>:\n    <S> = <T>(<S> <op> <V>)",
	"<+float:S> = 0.0\nfor <+int:V> in <cut>:\n    <S> += <V> * <float>",
	"<+ints:P> = <@ints:A>\n<+ints:Q> = <A> // 2\nfor _ in range(k):\n    <P>, <Q> = <Q>, <P>\n    <P>[0] = <Q>[1]",
	"if <bool>:\n    <~:P> = <@ints:A>[1:]\nelse:\n    <P> = <A>.copy()\n<P>[0] = 1\n<+cut> = <P>",
}

// varyingStatements give a number or an array a type that depends on the path.
var varyingStatements = []string{
	"<@int> = <int>", "<@int> <op>= <int>", "<@int> <op>= <int>", "<@ints> = <ints>", "<@cut> = <cut>", "<@cut:A> = <A>[1:]",
	"<@matrix> = <matrix>", "<@pair:P> = (<P>[1], <P>[0])", "<@int:P>, <@int:Q> = <Q>, <P>", "<@cut:P>, <@cut:Q> = <Q>, <P>",
	"<+int> = <extreme>(<int>, <int>)", "<+int> = <int> if <bool> else <int>", "<@list>[<index>] = <int>",
	"<+int:S> = 0\nfor <+int:V> in <cut>:\n    <S> += <V>", "<+float:S> = 0\nfor <+float:V> in <floats>[<slice>]:\n    <S> += <V>",
	"<+int:S> = <int>\nif <bool>:\n    <S> = <int>", "<+ints:A> = <ints>\nif <bool>:\n    <A> = <ints>",
	"<+int:S> = 1\nfor _ in range(k):\n    <+int> = <S> <op> <int>\n    <S> = <int>",
	"<+int:S> = <bool>\nif <bool>:\n    <S> = 1\n<@ints>[<S>] = 2",
	"<+list:L> = [<int>]\nfor <+int> in <cut>:\n    <L>.append(<int>)",
}

// uncompiledStatements read np.empty, whose contents the oracle controls only in CPython, or use what Numba lacks.
var uncompiledStatements = []string{
	"<+ints> = np.empty(len(a), <type>)", "<+floats> = np.empty_like(<floats>)", "<+matrix> = np.empty((2, len(a)), <type>)",
	"<+ints> = scratch(<ints>)",
	"<+cut> = np.full(1, np.array(<@list>[<slice>]).sum())", "<+ints> = R.data", "<+int>, <+int> = R.shape", "R.data[<index>] <op>= <int>", "<+int> = corner(R)",
}

var exactStatements = []string{
	"<+floats> = <floats>.astype(np.float32)", "<+float> = np.float32(<int>)", "<+float> = <floats>.sum()",
	"<+float> = <cut>.mean()",
	"<+floats> = np.maximum(<floats>, <float>)", "<+float> = <float> ** 3", "<+floats> = np.ones(len(a), np.float32) * <ints>",
}

// library has the functions that the rules call. Each serves at several types.
var library = []string{
	"def bump(a, at=0, by=1):\n    a[at] += by\n    return a[at]",
	"def twice(v):\n    return v + v",
	"def same(a):\n    return a",
	"def tail(a, skip=1):\n    return a[skip:]",
	"def middle(a):\n    b = a.copy()\n    return b[1:3]",
	"def split(a):\n    b = a.copy()\n    return a[:2], b[:-1], len(b)",
	"def first_or(a, other=None):\n    if other is None:\n        return a[0]\n    return other[0]",
	"def add_into(a, b):\n    for i in range(len(a)):\n        a[i] += b[i]",
	"def scratch(a):\n    b = np.empty_like(a)\n    b[1:] = a[1:]\n    return b",
	"def corner(m):\n    return m.data[m.shape[1] - 1]",
}
