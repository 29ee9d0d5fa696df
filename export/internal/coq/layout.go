package coq

import (
	"strings"
	"unicode/utf8"
)

// Width is the column that output tries to stay within.
const Width = 100

// Doc is text with optional line breaks, after Wadler's prettier printer. The
// zero Doc is empty.
type Doc struct {
	kind  docKind
	text  string
	width int // on one line
	nest  int
	parts []Doc
}

type docKind uint8

const (
	docConcat docKind = iota
	docText
	docBreak
	docGroup
	docAlign
)

var (
	// Line is a space, or a new line if the enclosing Group does not fit on one.
	Line = Doc{kind: docBreak, width: 1}
	// Space is a space, or a new line if what follows does not fit.
	Space = Group(Line)
	// Newline always starts a new line.
	Newline = Doc{kind: docBreak, width: Width + 1}
)

// Text is s, which holds no line break.
func Text(s string) Doc { return Doc{kind: docText, text: s, width: utf8.RuneCountInString(s)} }

// Concat puts the parts one after another.
func Concat(parts ...Doc) Doc {
	d := Doc{parts: parts}
	for i := range parts {
		d.width += parts[i].width
	}
	return d
}

// Group breaks all of its own Lines or none.
func Group(parts ...Doc) Doc {
	d := Concat(parts...)
	d.kind = docGroup
	return d
}

// Nest indents the lines that start within the parts.
func Nest(by int, parts ...Doc) Doc {
	d := Concat(parts...)
	d.nest = by
	return d
}

// Align starts new lines at the column where the parts start.
func Align(parts ...Doc) Doc {
	d := Concat(parts...)
	d.kind = docAlign
	return d
}

// Join puts separator between the parts.
func Join(separator Doc, parts []Doc) Doc {
	joined := make([]Doc, 0, 2*len(parts))
	for i, part := range parts {
		if i > 0 {
			joined = append(joined, separator)
		}
		joined = append(joined, part)
	}
	return Concat(joined...)
}

// Fill separates the parts by spaces, and moves a part that does not fit to a new line.
func Fill(parts ...Doc) Doc {
	filled := make([]Doc, len(parts))
	for i, part := range parts {
		if filled[i] = part; i > 0 {
			filled[i] = Group(Line, Group(part))
		}
	}
	return Concat(filled...)
}

// String lays d out from column 0.
func (d Doc) String() string {
	var r renderer
	r.render(&d, 0, 0, false)
	return r.out.String()
}

// Flat is d on one line, however long.
func (d Doc) Flat() string {
	var r renderer
	r.render(&d, 0, 0, true)
	return r.out.String()
}

// Deep terms would otherwise be squeezed against the right margin.
const maxIndent = Width * 3 / 5

type renderer struct {
	out     strings.Builder
	column  int
	pending int // indentation, written only before text so that no line ends in spaces
}

// render writes d, which is followed by trailing columns that cannot be broken.
func (r *renderer) render(d *Doc, indent, trailing int, flat bool) {
	switch {
	case d.kind == docText || d.kind == docBreak && flat:
		r.write(d)
		return
	case d.kind == docBreak:
		r.out.WriteByte('\n')
		r.column = min(indent, maxIndent)
		r.pending = r.column
		return
	case d.kind == docGroup:
		flat = flat || r.column+d.width+trailing <= Width
	case d.kind == docAlign:
		indent = r.column
	}
	for i := range d.parts {
		after := 0
		if !flat {
			var broken bool
			if after, broken = untilBreak(d.parts[i+1:]); !broken {
				after += trailing
			}
		}
		r.render(&d.parts[i], indent+d.nest, after, flat)
	}
}

func (r *renderer) write(d *Doc) {
	text := d.text
	if d.kind == docBreak {
		text = " "
	}
	if text != "" {
		r.out.WriteString(strings.Repeat(" ", r.pending))
		r.out.WriteString(text)
		r.column += d.width
		r.pending = 0
	}
}

// untilBreak measures the parts up to the first place where a line may end.
func untilBreak(parts []Doc) (width int, broken bool) {
	for i := range parts {
		switch d := &parts[i]; d.kind {
		case docBreak:
			return width, true
		case docText:
			width += d.width
		default:
			inner, broken := untilBreak(d.parts)
			if width += inner; broken {
				return width, true
			}
		}
	}
	return width, false
}
