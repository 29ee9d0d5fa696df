package report

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"unicode"

	"github.com/mattn/go-runewidth"
	"golang.org/x/term"
)

// Style is how text for people is decorated.
type Style struct{ colour bool }

const (
	bold   = "1"
	faint  = "2"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
)

// terminalWidth is zero unless w is a terminal that takes escape sequences.
func terminalWidth(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok || os.Getenv("TERM") == "dumb" || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

// StyleFor uses colour if w is a terminal and NO_COLOR is not set.
func StyleFor(w io.Writer) Style { return Style{terminalWidth(w) > 0 && os.Getenv("NO_COLOR") == ""} }

func (s Style) paint(colour, text string) string {
	if !s.colour {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}

// Printable keeps a user's text from driving the terminal. Each character stays one character.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\t' && r != '\n' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// Progress is a line on a terminal that says what is going on. Elsewhere it shows nothing.
type Progress struct {
	mutex sync.Mutex
	w     io.Writer
	width int
	shown bool
}

// NewProgress shows progress on w.
func NewProgress(w io.Writer) *Progress { return &Progress{w: w, width: terminalWidth(w)} }

// Show replaces the line, or clears it if activity is empty.
func (p *Progress) Show(activity string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.width > 0 && (p.shown || activity != "") {
		p.shown = activity != ""
		_, _ = fmt.Fprint(p.w, "\r\x1b[K", runewidth.Truncate(Printable(activity), p.width-1, "…"))
	}
}
