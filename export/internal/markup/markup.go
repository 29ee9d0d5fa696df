// Package markup keeps users' text as text in Markdown and LaTeX.
package markup

import (
	"fmt"
	"strings"
)

// CodeCell is text as code in a cell of a Markdown table.
func CodeCell(text string) string {
	text = strings.NewReplacer("|", `\|`, "\n", " ", "\r", " ").Replace(text)
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	if len(fence) > 1 {
		text = " " + text + " "
	}
	return fence + text + fence
}

// Cell is text in a cell of a Markdown table.
var Cell = strings.NewReplacer("|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "<", `\<`, "[", `\[`, `\`, `\\`, "\n", " ").Replace

var mathSymbols = map[rune]string{
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`,
	'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'π': `\pi`,
	'ρ': `\rho`, 'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`,
	'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
	'⟨': `\langle`, '⟩': `\rangle`, '∀': `\forall`, '∃': `\exists`, '¬': `\neg`, '∧': `\wedge`, '∨': `\vee`,
	'⇒': `\Rightarrow`, '⇔': `\Leftrightarrow`, '≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '↦': `\mapsto`, '∗': `\ast`,
	'∅': `\emptyset`, '∈': `\in`, '∪': `\cup`, '·': `\cdot`, '…': `\ldots`, '⊢': `\vdash`, '⌈': `\lceil`, '⌉': `\rceil`,
}

// TeX is text for LaTeX with no package, in any font. A character that those
// fonts lack appears as its code point.
func TeX(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch symbol, isMath := mathSymbols[r]; {
		case isMath:
			out.WriteString(`\ensuremath{` + symbol + `}`)
		case strings.ContainsRune(`#$%&`, r):
			out.WriteString(`\` + string(r))
		case strings.ContainsRune(`\{}_^~<>|"`, r):
			fmt.Fprintf(&out, `{\ttfamily\char%d}`, r) // only the typewriter font has all of ASCII
		case strings.ContainsRune("-`'[]*", r):
			out.WriteString("{" + string(r) + "}") // neither a ligature nor an optional argument
		case r < ' ':
			out.WriteByte(' ')
		case r > '~':
			fmt.Fprintf(&out, `{\ttfamily<U+%04X>}`, r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
