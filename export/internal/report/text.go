// Package report presents verdicts and errors, to people and as JSON.
package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"al.essio.dev/pkg/shellescape"
	"github.com/mattn/go-runewidth"

	"lgtm/export/internal/batch"
	"lgtm/kernel"
	"lgtm/kernel/lang"
)

var verdicts = []kernel.Verdict{kernel.Proved, kernel.Refuted, kernel.Vacuous, kernel.Unknown, kernel.Deferred}

var verdictColour = map[kernel.Verdict]string{
	kernel.Proved: green, kernel.Refuted: red, kernel.Vacuous: yellow, kernel.Unknown: yellow, kernel.Deferred: yellow,
}

// MainRules are the rules that the paper's evaluation singles out.
var MainRules = []string{"For", "While", "Focus", "Subst"}

// MainRulesOf lists the main rules that a proof uses.
func MainRulesOf(r *kernel.Result) []string {
	return slices.DeleteFunc(slices.Clone(MainRules), func(rule string) bool { return !slices.Contains(r.Rules, rule) })
}

// Errors shows each error or warning with its source line and a caret.
func (s Style) Errors(errs []kernel.Error) string {
	var out strings.Builder
	for _, e := range errs {
		place, message := "lgtm", Printable(e.Message)
		if e.Pos.File != nil {
			place = e.Pos.File.Path
		}
		if e.Pos.Line > 0 {
			place = e.Pos.String()
		}
		if e.Warning {
			message = s.paint(yellow, "warning:") + " " + message
		}
		fmt.Fprintf(&out, "%s %s\n", s.paint(bold, Printable(place)+":"), message)
		if line := e.Pos.Text(); strings.TrimSpace(line) != "" {
			shown, margin := excerpt(line, e.Pos.Column)
			fmt.Fprintf(&out, "    %s\n    %s%s\n", shown, margin, s.paint(red, "^"))
		}
	}
	return out.String()
}

const maxContext = 120

// excerpt is the part of a line around a column, and blanks as wide as what comes before the column.
func excerpt(line string, column int) (shown, margin string) {
	runes := []rune(Printable(line))
	at := min(max(column-1, 0), len(runes))
	before, after := string(runes[:at]), string(runes[at:])
	if at > maxContext {
		before = "…" + string(runes[at-maxContext:at])
	}
	if len(runes)-at > maxContext {
		after = string(runes[at:at+maxContext]) + "…"
	}
	untab := strings.NewReplacer("\t", "    ").Replace
	return untab(before + after), strings.Repeat(" ", runewidth.StringWidth(untab(before)))
}

// Verdicts shows each verdict with its evidence, and a count if there are several.
func (s Style) Verdicts(entries []*batch.Entry) string {
	var out strings.Builder
	for i, entry := range entries {
		out.WriteString(s.headline(entry) + "\n")
		if details := Evidence(entry.Result) + rejection(entry); details != "" {
			out.WriteString(Indent(Printable(details)))
			if i < len(entries)-1 {
				out.WriteString("\n")
			}
		}
	}
	if len(entries) > 1 {
		out.WriteString("\n" + summary(entries) + "\n")
	}
	return out.String()
}

func (s Style) headline(entry *batch.Entry) string {
	r := entry.Result
	notes := append([]string{place(entry.Spec.Pos)}, entry.Spec.Assumes()...)
	if r.Open != nil { // its account has the path too
		notes[0] = clipFront(notes[0], max(proseWidth-len(entry.Spec.Name)-len(strings.Join(notes[1:], "; ")), len("….py:0000")))
	}
	if used := MainRulesOf(r); len(used) > 0 {
		notes = append(notes, strings.Join(used, ", "))
	}
	if len(r.Uses) > 0 {
		notes = append(notes, "uses "+strings.Join(Uses(r), ", "))
	}
	if len(r.ByHand) > 0 {
		notes = append(notes, "by hand: "+strings.Join(batch.ByHand(r), ", "))
	}
	if entry.Spec.HintLines > 0 {
		notes = append(notes, Count(entry.Spec.HintLines, "line")+" of hints")
	}
	line := fmt.Sprintf("%s %s %s", s.verdict(r.Verdict),
		entry.Spec.Name, s.paint(faint, Printable("("+strings.Join(notes, "; ")+")")))
	switch entry.Coq {
	case batch.Accepted:
		line += " " + s.paint(green, "coq: accepted")
	case batch.Rejected:
		line += " " + s.paint(red, "coq: rejected")
	}
	return line
}

// Qualified is a verdict with what it assumes, such as "proved, with exact floats".
func Qualified(v kernel.Verdict, assumes []string) string {
	if len(assumes) == 0 {
		return string(v)
	}
	return string(v) + ", with " + strings.Join(assumes, " and ")
}

func (s Style) verdict(v kernel.Verdict) string {
	return s.paint(verdictColour[v], fmt.Sprintf("%-8s", v))
}

func rejection(entry *batch.Entry) string {
	if entry.Result.Verdict == kernel.Deferred && (entry.Coq != batch.Rejected || entry.Certificate != nil) {
		return deferral(entry)
	}
	if entry.Coq != batch.Rejected {
		return ""
	}
	return "Coq does not confirm this verdict, which is a bug in lgtm. `lgtm export` writes the certificate.\n" +
		Indent(entry.CoqMessage)
}

// deferral says what a deferred verdict is waiting for.
func deferral(entry *batch.Entry) (text string) {
	if entry.Unfinished != "" {
		text = entry.Unfinished + "\n"
	} else if entry.Coq == batch.Skipped {
		return "It rests on a proof by hand, which only Coq can check: add --coq.\n"
	}
	if entry.Coq == batch.Rejected && entry.CoqMessage != entry.Unfinished {
		text += "Coq does not accept it:\n" + Indent(entry.CoqMessage)
	}
	return text
}

func summary(entries []*batch.Entry) string {
	byVerdict, byCoq := map[kernel.Verdict]int{}, map[batch.CoqStatus]int{}
	for _, entry := range entries {
		byVerdict[entry.Result.Verdict]++
		byCoq[entry.Coq]++
	}
	var parts []string
	for _, verdict := range verdicts {
		if n := byVerdict[verdict]; n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, verdict))
		}
	}
	line := Count(len(entries), "spec") + ": " + strings.Join(parts, ", ")
	for _, status := range []batch.CoqStatus{batch.Accepted, batch.Rejected} {
		if n := byCoq[status]; n > 0 {
			line += fmt.Sprintf("; Coq %s %s", status, Count(n, "certificate"))
		}
	}
	return line
}

// Count is a number with its noun.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Indent shifts lines to the right, and ends the last one.
func Indent(text string) string {
	return "    " + strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", "\n    ") + "\n"
}

func place(pos lang.Pos) string { return fmt.Sprintf("%s:%d", pathOf(pos), pos.Line) }

// Statement is the code from the line at pos until its brackets close, on one line.
// The language has no strings, so a # always starts a comment.
func Statement(pos lang.Pos) string {
	var lines []string
	for open := 0; pos.File != nil && pos.Line <= len(pos.File.Lines); pos.Line++ {
		code, _, _ := strings.Cut(pos.Text(), "#")
		lines = append(lines, strings.TrimSpace(code))
		open += strings.Count(code, "(") + strings.Count(code, "[") - strings.Count(code, ")") - strings.Count(code, "]")
		if open <= 0 {
			break
		}
	}
	return strings.NewReplacer("(\n", "(", "[\n", "[", "\n)", ")", "\n]", "]", "\n", " ").Replace(strings.Join(lines, "\n"))
}

// at is a message about a place, with the line that is there.
func at(pos lang.Pos, message string) string {
	if pos.File == nil {
		return message + "\n"
	}
	line, _ := excerpt(Statement(pos), maxContext)
	return place(pos) + ": " + message + "\n" + Indent(line)
}

// Evidence says why a spec is not proved. It is empty for one that is.
func Evidence(r *kernel.Result) string {
	switch {
	case r.Counterexample != nil:
		return counterexample(r.Spec, r.Counterexample)
	case r.Verdict == kernel.Vacuous:
		text := "no arguments meet the precondition, so the spec says nothing:\n"
		for _, pos := range r.Clash {
			text += Indent(place(pos) + ": " + Statement(pos))
		}
		return text
	case r.Open != nil:
		return obligation(r.Open)
	}
	return ""
}

func counterexample(spec *lang.Spec, c *kernel.Counterexample) string {
	text := at(c.Pos, c.Reason)
	if len(c.Args) > 0 {
		text += "arguments:\n" + Indent(bindings(arguments(spec, c.Args)))
	}
	if len(c.Arbitrary) > 0 {
		memory := "np.empty"
		if slices.ContainsFunc(spec.Signature.Arbitrary, spec.ArbitraryIsOfC) {
			memory = "uninitialised memory"
		}
		text += "the failure depends on what " + memory + " held, which was this and then zeros:\n" + Indent(bindings(c.Arbitrary))
	}
	if len(c.Results) > 0 {
		text += "results:\n" + Indent(bindings(c.Results))
	}
	text += "to repeat it:\n" + Indent(replayCommand(spec, c))
	if m := c.Main; m != nil {
		text += "to see it in compiled C, save this as " + m.File + ":\n" + Indent(m.Source) + "and run:\n" + Indent(mainCommand(m))
		if m.Note != "" {
			text += m.Note + "\n"
		}
	}
	if advice := remedy(c); advice != "" {
		text += "what would help: " + advice + "\n"
	}
	return text
}

func remedy(c *kernel.Counterexample) string {
	if !c.OnlyRounding {
		return ""
	}
	return `Only rounding breaks the spec on these arguments. For a theorem about exact arithmetic, write @spec(floats="exact").`
}

func replayCommand(spec *lang.Spec, c *kernel.Counterexample) string {
	path := pathOf(spec.Pos)
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	words := slices.Concat([]string{"lgtm", "run"}, pathFlags(spec.Pos.File), []string{path, spec.Name})
	for _, arg := range append(kernel.Arguments(spec, c.Args), c.Arbitrary...) {
		words = append(words, string(kernel.JSON(arg.Value)))
	}
	return shellescape.QuoteCommand(words)
}

func mainCommand(m *kernel.Main) string {
	var commands []string
	for _, words := range m.Commands {
		commands = append(commands, shellescape.QuoteCommand(words))
	}
	return strings.Join(commands, " && ")
}

// pathFlags name the entries of the search path from which a file imports anything.
func pathFlags(file *lang.File) (flags []string) {
	for _, f := range file.Closure() {
		if entry := strings.TrimSuffix(f.Path, f.Module); f.Module != "" && entry != f.Home && !slices.Contains(flags, "--path="+entry) {
			flags = append(flags, "--path="+entry)
		}
	}
	return flags
}

func bindings(values []kernel.Named) string {
	var out strings.Builder
	for _, v := range values {
		prefix := v.Name + " = "
		out.WriteString(prefix + display(v.Value, runewidth.StringWidth(prefix)) + "\n")
	}
	return out.String()
}

// display writes a value as Python does, and a matrix with a row on each line. It leaves out the middle of a long list.
func display(v lang.Value, column int) string { return displayPadded(v, column, cellWidth(v, 0)) }

// cellWidth is the width that aligns the columns of a matrix, and zero for anything flatter.
func cellWidth(v lang.Value, depth int) int {
	width := 0
	if !v.Type.IsList() && depth > 1 {
		width = len(scalar(v))
	}
	for _, item := range v.Items {
		width = max(width, cellWidth(item, depth+1))
	}
	return width
}

func displayPadded(v lang.Value, column, width int) string {
	if !v.Type.IsList() {
		return fmt.Sprintf("%*s", width, scalar(v))
	}
	const longest, atEachEnd = 200, 10
	separator, items := ", ", []string{}
	for i, item := range v.Items {
		if len(v.Items) <= longest || i < atEachEnd || i >= len(v.Items)-atEachEnd {
			items = append(items, displayPadded(item, column+1, width))
		} else if i == atEachEnd {
			items = append(items, fmt.Sprintf("... %d more ...", len(v.Items)-2*atEachEnd))
		}
		if item.Type.IsList() {
			separator = ",\n" + strings.Repeat(" ", column+1)
		}
	}
	return "[" + strings.Join(items, separator) + "]"
}

func scalar(v lang.Value) string {
	switch {
	case v.Type == lang.None:
		return "None"
	case v.Type == lang.Bool && v.Bool:
		return "True"
	case v.Type == lang.Bool:
		return "False"
	}
	return strings.Trim(string(kernel.JSON(v)), `"`)
}
