package csyntax

import (
	"strconv"
	"strings"
)

const keywords = ` asm auto break case char const continue default do double else enum extern float for goto if inline
	int long register restrict return short signed sizeof static struct switch typedef typeof union unsigned void
	volatile while `

// standIns gives what cc is shown of each token. That leaves out what its scanner and its preprocessor would
// interpret. It also makes each name unique unless the grammar depends on it, because cc goes through all
// declarations of a name in a scope at each use.
func (s *source) standIns() []string {
	kept := s.typesAndLabels()
	for keyword := range strings.FieldsSeq(keywords) {
		kept[keyword] = false
	}
	texts := make([]string, len(s.tokens))
	declared := []map[string]int{{}, {}} // at most so often: outside braces, and inside the current outermost ones
	braces, work, hidden := 0, 0, 0
	for i, t := range s.tokens {
		isName, isKept := kept[t.text]
		mayBeKeyword := t.text[0] == '_' && t.text != strings.ToUpper(t.text)
		switch texts[i] = t.text; {
		case t.kind == number || t.kind == character:
			texts[i] = "0"
		case t.text == "[":
			hidden = i + len(s.bracketWords(i))
		case i > 0 && i <= hidden:
			texts[i] = ""
		case t.kind == quoted:
			texts[i] = `""`
		case t.text == "{":
			braces++
		case t.text == "}":
			braces--
		case t.kind != word || isKept && !isName:
		case !isKept && !mayBeKeyword:
			texts[i] = "u" + strconv.Itoa(i)
		default:
			if !mayBeKeyword {
				texts[i] = "k" + t.text
			}
			if next := s.tokenAt(i + 1); next.text != "*" && (next.kind != word || strings.Contains(next.text, "asm")) {
				declared[min(braces, 1)][t.text]++
			}
			if work += declared[0][t.text] + declared[1][t.text]; work > maxLookUps {
				stop(t.pos, "`%s` is declared or used too often", t.text)
			}
		}
		// The constants of an enum belong to the scope around its braces, and no statement ends in those.
		if t.text == "}" && braces == 0 && (textAt(s.tokens, i-1) == ";" || textAt(s.tokens, i-1) == "}") {
			declared[1] = map[string]int{}
		}
	}
	return texts
}

// bracketWords gives the qualifiers, `static` and the star of `[*]` after the bracket of that index. They are hidden
// from cc, which rejects them in a parameter without a name.
func (s *source) bracketWords(index int) (words []string) {
	const others = "static const __const volatile __volatile __volatile__ _Atomic _Nonnull"
	for i := index + 1; ; i++ {
		text := textAt(s.tokens, i)
		if !isRestrict(text) && !listed(others, text) && (text != "*" || textAt(s.tokens, i+1) != "]") {
			return words
		}
		words = append(words, text)
	}
}

func isRestrict(text string) bool {
	return text == "restrict" || text == "__restrict" || text == "__restrict__"
}

// typesAndLabels gives the words that a typedef may declare or that follow goto.
func (s *source) typesAndLabels() map[string]bool {
	names := map[string]bool{}
	inTypedef := []bool{false} // for each open brace
	for i, t := range s.tokens {
		switch last := len(inTypedef) - 1; {
		case t.text == "{":
			inTypedef = append(inTypedef, false)
		case t.text == "}":
			inTypedef = inTypedef[:last]
		case t.text == "typedef" || t.text == ";":
			inTypedef[last] = t.text == "typedef"
		case t.kind == word && (inTypedef[last] || textAt(s.tokens, i-1) == "goto"):
			names[t.text] = true
		}
	}
	return names
}
