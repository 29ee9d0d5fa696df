package csyntax

import (
	"slices"
	"strings"

	"lgtm/kernel/lang"
)

// These change arithmetic, layout or which function a name stands for.
var harmfulPragmas = []string{
	"STDC", "GCC optimize", "GCC target", "clang fp", "clang attribute", "float_control", "fp_contract", "fenv_access",
	"weak", "redefine_extname", "scalar_storage_order", "ms_struct", "options",
}

// These neither change the meaning nor promise anything whose breach is undefined.
var harmlessAttributes = []string{
	"always_inline", "artificial", "cold", "deprecated", "fallthrough", "flatten", "format", "hot", "noclone",
	"noinline", "nothrow", "unused", "used", "visibility", "warn_unused_result",
}

func (p *preprocessor) flaw(pos lang.Pos, what string) {
	p.flaws = append(p.flaws, note{len(p.tokens), pos, what})
}

func (p *preprocessor) pragma(tokens []token, pos lang.Pos) {
	verb := textAt(tokens, 0)
	phrase := verb + " " + textAt(tokens, 1)
	switch {
	case verb == "once":
		p.once[pos.File] = true
	case verb == "omp":
		p.openMP = append(p.openMP, note{index: len(p.tokens), pos: pos})
	case verb == "pack":
		p.pack(tokens[1:])
	case verb == "push_macro" || verb == "pop_macro" || phrase == "GCC error":
		stop(pos, "#pragma %s is not supported", shorten(spell(tokens)))
	case verb == "STDC" && textAt(tokens, 2) == "OFF":
	case p.spoiled == nil && (slices.Contains(harmfulPragmas, verb) || slices.Contains(harmfulPragmas, phrase)):
		p.spoiled = refuse(pos, "#pragma %s may change the meaning, and is not supported", shorten(spell(tokens)))
	}
}

// pack follows whether structs may be packed. After a form that it does not know, they may be for good.
func (p *preprocessor) pack(operand []token) {
	last := len(p.packing) - 1
	switch form := textAt(operand, 0) + textAt(operand, 1) + textAt(operand, 2); {
	case form == "()":
		p.packing[last] = false
	case form == "(pop)" && last > 0:
		p.packing = p.packing[:last]
	case form == "(push)":
		p.packing = append(p.packing, p.packing[last])
	case form == "(push," && len(operand) == 5 && slices.Contains([]string{"1", "2", "4", "8", "16"}, operand[3].text):
		p.packing = append(p.packing, true)
	case len(operand) == 3 && operand[1].kind == number:
		p.packing[last] = true
	default:
		p.packing = []bool{true}
	}
}

// attribute takes the attribute that tokens start with, and gives the index of its last token. The parser must not
// see attributes, because it drops some without a trace.
func (p *preprocessor) attribute(tokens []token) int {
	if tokens[0].text == "_Alignas" {
		p.flaw(tokens[0].pos, "_Alignas")
	}
	depth := 0
	for i := 1; i < len(tokens) && tokens[1].text == "("; i++ {
		switch t := tokens[i]; {
		case t.text == "(":
			depth++
		case t.text == ")":
			if depth--; depth == 0 {
				return i
			}
		case depth == 2 && t.kind == word && !slices.Contains(harmlessAttributes, strings.Trim(t.text, "_")):
			p.flaw(t.pos, "the attribute `"+t.text+"`")
		}
	}
	stop(tokens[0].pos, "%s needs an operand in parentheses", tokens[0].text)
	return 0
}
