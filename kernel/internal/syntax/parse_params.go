package syntax

import "slices"

// The Special of a Param.
const (
	starParam        = "a `*` parameter"
	doubleStarParam  = "a `**` parameter"
	KeywordOnlyParam = "a keyword-only parameter"
	slashMark        = "/" // only while the list is checked
)

// params parses those of a def, or of a lambda if end is a colon.
func (p *parser) params(end string) []Param {
	list := p.paramList(end)
	starred, slashed, optional := false, false, false
	for i, param := range list {
		switch {
		case i > 0 && list[i-1].Special == doubleStarParam:
			p.refuse(param.Pos, "no parameter can follow the `**` parameter")
		case param.Special == slashMark && (i == 0 || slashed || starred):
			p.refuse(param.Pos, "`/` comes once, after a parameter and before any `*`")
		case param.Special == starParam && starred:
			p.refuse(param.Pos, "there is already a `*` among these parameters")
		case param.Special == starParam && param.Name == "" && (i+1 == len(list) || list[i+1].Special != KeywordOnlyParam):
			p.refuse(param.Pos, "a named parameter must follow a bare `*`")
		case param.Default != nil && (param.Special == starParam || param.Special == doubleStarParam):
			p.refuse(param.Pos, "%s cannot have a default", param.Special)
		case param.Special == "" && optional && param.Default == nil:
			p.refuse(param.Pos, missingDefault, param.Name)
		case isStarred(param.Default) || isStarred(param.Annotation) && param.Special != starParam:
			p.refuse(param.Pos, misplacedStar)
		}
		starred, slashed = starred || param.Special == starParam, slashed || param.Special == slashMark
		optional = optional || param.Default != nil
	}
	return withoutMarks(list)
}

const missingDefault = "`%s` needs a default, since a parameter before it has one"

// typeParams = ["[" paramList "]"]
func (p *parser) typeParams() []Param {
	pos := p.peek().pos
	if !p.accept("[") {
		return nil
	}
	list := p.paramList("]")
	p.expect("]")
	if len(list) == 0 {
		p.refuse(pos, "a list of type parameters cannot be empty")
	}
	for i, param := range list {
		switch {
		case param.Name == "":
			p.refuse(param.Pos, "a type parameter needs a name")
		case param.Annotation != nil && (param.Special == starParam || param.Special == doubleStarParam):
			p.refuse(param.Pos, "%s cannot have a bound", param.Special)
		case i > 0 && list[i-1].Default != nil && param.Default == nil:
			p.refuse(param.Pos, missingDefault, param.Name)
		case isStarred(param.Annotation) || isStarred(param.Default) && param.Special != starParam:
			p.refuse(param.Pos, misplacedStar)
		}
	}
	return withoutMarks(list)
}

// paramList = {"/" | "*" | ["*" | "**"] NAME [":" expr] ["=" expr] ","}; a lambda's have no annotation.
// A `/` and a bare `*` give a Param with no name.
func (p *parser) paramList(end string) []Param {
	var list []Param
	special := ""
	for more := !p.sees(end); more; more = p.accept(",") && !p.sees(end) {
		param := Param{Pos: p.peek().pos, Special: special}
		named := true
		switch {
		case p.accept("/"):
			param.Special, named = slashMark, false
		case p.accept("**"):
			param.Special = doubleStarParam
		case p.accept("*"):
			param.Special, special, named = starParam, KeywordOnlyParam, !p.sees(",")
		}
		if named {
			name := p.name()
			param.Name, param.Pos = name.Text, name.Pos
			if end != ":" && p.accept(":") {
				param.Annotation = p.starredOr(p.expr)
			}
			if p.accept("=") {
				param.Default = p.starredOr(p.expr)
			}
		}
		list = append(list, param)
	}
	return list
}

func withoutMarks(list []Param) []Param {
	for i := range max(0, slices.IndexFunc(list, func(param Param) bool { return param.Special == slashMark })) {
		list[i].PositionalOnly = true
	}
	return slices.DeleteFunc(list, func(param Param) bool { return param.Name == "" })
}
