package explain

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"lgtm/export/internal/report"
	"lgtm/kernel"
)

// Formats are the forms that Render knows.
var Formats = []string{"text", "latex", "html"}

// Render writes a result's derivation in one of Formats. It is empty if the result has none.
func Render(r *kernel.Result, format string, unfold bool) (string, error) {
	if len(derivation(r)) == 0 {
		return "", nil
	}
	o := newOutline(r, unfold || format == "html")
	switch format {
	case "text":
		return report.Printable(o.text(unfold)), nil
	case "latex":
		return o.latex(unfold), nil
	case "html":
		return o.html(unfold)
	}
	return "", fmt.Errorf("a derivation has no format %q", format)
}

// sheet is a page that cannot fold, so it is told what to show.
type sheet interface {
	heading(depth int, item *Item)
	field(depth int, f Field)
}

// Deeper items are not indented further, so that there is room left for them.
const maxDepth = 12

func layOut(s sheet, items []*Item, depth int, unfold bool) {
	inner := min(depth+1, maxDepth)
	for _, item := range items {
		switch {
		case item.Kind == Stretch && unfold:
			layOut(s, item.Items, depth, unfold)
		case item.Kind == Stretch:
			s.heading(depth, item)
		case item.Kind == Premise && item.Routine && !unfold:
			s.heading(depth, &Item{Kind: Stretch, Title: item.Title + ", by " + tally(item.Items)})
		default:
			s.heading(depth, item)
			for _, f := range item.Fields {
				s.field(inner, f)
			}
			layOut(s, item.Items, inner, unfold)
		}
	}
}

const (
	textWidth  = 100
	labelWidth = 8
)

type textSheet struct{ strings.Builder }

// wrap breaks a line at spaces, outside brackets where it can, and indents what follows under its start.
func (s *textSheet) wrap(prefix, text string) {
	margin := runewidth.StringWidth(prefix)
	for {
		cut := breakPoint(text, max(textWidth-runewidth.StringWidth(prefix), textWidth/2))
		if cut < 0 {
			break
		}
		s.WriteString(prefix + text[:cut] + "\n")
		prefix, text = strings.Repeat(" ", margin+4), text[cut+1:]
	}
	s.WriteString(strings.TrimRight(prefix+text, " ") + "\n")
}

var connectives = strings.Fields("∧ ∨ ⇒ ∗ ∪ for then else")

var betweenAxes = regexp.MustCompile(`\w\[[^\[\]]*$`)

// breakPoint is the position of the best space at which to break text, or -1 if it fits or has none.
func breakPoint(text string, room int) int {
	if runewidth.StringWidth(text) <= room {
		return -1
	}
	best, bestCost, depth, width := -1, 0, 0, 0
	for i, r := range text {
		if width += runewidth.RuneWidth(r); width > room && best >= 0 {
			break
		}
		switch r {
		case '(', '[', '{', '⟨':
			depth++
		case ')', ']', '}', '⟩':
			depth--
		case ' ':
			cost := 25*depth - width
			next, _, _ := strings.Cut(text[i+1:], " ")
			if slices.Contains(connectives, next) || strings.HasSuffix(text[:i], ",") && !betweenAxes.MatchString(text[:i]) {
				cost -= 40
			}
			if best < 0 || cost < bestCost {
				best, bestCost = i, cost
			}
		}
	}
	return best
}

func (s *textSheet) heading(depth int, item *Item) {
	indent := strings.Repeat("  ", depth)
	switch item.Kind {
	case Step:
		s.wrap(indent+item.Rule+"  ", strings.TrimSpace(item.Title+"  ("+item.Place()+")"))
	case Premise:
		s.wrap(indent+"- ", item.Title+":")
	case Stretch:
		s.wrap(indent+"· ", item.Title)
	}
}

func (s *textSheet) field(depth int, f Field) {
	prefix := strings.Repeat("  ", depth) + runewidth.FillRight(f.Label, labelWidth) + " "
	for _, line := range f.Lines {
		s.wrap(prefix, line)
		prefix = strings.Repeat(" ", runewidth.StringWidth(prefix))
	}
}

const hintsTitle = "The same invariants, batches and measures, as hints to paste into the spec"

func (o *Outline) text(unfold bool) string {
	var s textSheet
	fmt.Fprintf(&s.Builder, "%s (%s): %s\n\n", o.Spec.Name, o.Place(), o.Verdict)
	for _, f := range o.Header {
		s.field(0, f)
	}
	s.WriteString("\n")
	layOut(&s, o.Items, 0, unfold)
	if len(o.Hints) > 0 {
		s.WriteString("\n" + hintsTitle + ":\n\n" + report.Indent(strings.Join(o.Hints, "\n")))
	}
	if o.HintNote != "" {
		s.WriteString("\n" + o.HintNote + "\n")
	}
	return s.String()
}
