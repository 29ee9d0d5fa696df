package syntax

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/ianaindex"
)

const byteOrderMark = "\xef\xbb\xbf"

var (
	codingLine = regexp.MustCompile(`^[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)`)
	noCode     = regexp.MustCompile(`^[ \t\f]*(#|$)`)
	newlines   = strings.NewReplacer("\r\n", "\n", "\r", "\n")
	// ianaNames turns Python's spellings of encodings into the registered ones.
	ianaNames = strings.NewReplacer(
		"latin-9", "iso-8859-15", "latin9", "iso-8859-15", "latin-", "latin", "iso8859-", "iso-8859-",
		"cp125", "windows-125", "cp932", "shift_jis", "shift-jis", "shift_jis", "sjis", "shift_jis",
		"cp949", "euc-kr", "gb2312", "gbk", "mac-roman", "macintosh")
	// notPython matches the names of encodings that Decode knows and CPython does not.
	notPython = regexp.MustCompile(`^(latin-([2-9]|10)|windows-(874|936)|mac|.*00858|.*8859-?[68]-?[ei]|` +
		`cs(euc.*|gb.*|iso8859.*|koi8u|macintosh|utf8|windows.*))$`)
)

// Decode reads the bytes of a file as CPython does, and ends each line with \n.
// After an error the text is still good enough to show the line.
func Decode(raw []byte) (string, *Error) {
	if name := wideEncoding(raw); name != "" {
		return "", &Error{Message: fmt.Sprintf("the file is in %s, which Python cannot read; save it as UTF-8", name)}
	}
	body, marked := bytes.CutPrefix(raw, []byte(byteOrderMark))
	text := newlines.Replace(string(body))
	name, line := declaredEncoding(text)
	shown := strings.ToValidUTF8(text, "\uFFFD")
	bad := -1
	switch {
	case name == "utf-8" || name == "utf8":
		name, bad = "utf-8", firstInvalid(text)
	case marked:
		return shown, &Error{Pos{line, 1}, fmt.Sprintf("the file starts with a UTF-8 byte-order mark but declares the encoding %s", name)}
	case name == "ascii" || name == "us-ascii":
		bad = strings.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
	default:
		codec := extensionOfASCII(name)
		if codec == nil {
			return shown, &Error{Pos{line, 1}, fmt.Sprintf("the encoding %s is not supported; save the file as UTF-8", name)}
		}
		decoded, err := codec.NewDecoder().String(text)
		if err != nil {
			return shown, &Error{Pos{line, 1}, fmt.Sprintf("the file is not valid %s: %v", name, err)}
		}
		// The decoders of ISO 8859 lack the control characters that CPython's accept.
		if text, shown = decoded, decoded; !strings.Contains(name, "8859") {
			bad = strings.IndexRune(decoded, utf8.RuneError)
		}
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", &Error{Message: "the file holds a null byte, so it is not Python source"}
	}
	if bad >= 0 {
		return shown, &Error{position(text, bad), fmt.Sprintf("this is not valid %s; save the file as UTF-8, or name its encoding in a coding line", strings.ToUpper(name))}
	}
	return text, nil
}

// CodingRefusals is Module.Refusals for the coding line of a file that Decode has read as text.
func CodingRefusals(raw []byte, text string) []Error {
	var found refusals
	switch name, line := declaredEncoding(text); {
	case notPython.MatchString(name):
		found.refuse(Pos{line, 1}, "Python knows no encoding %s; save the file as UTF-8", name)
	case name == "utf8" && bytes.HasPrefix(raw, []byte(byteOrderMark)):
		found.refuse(Pos{line, 1}, "after a byte-order mark, the encoding must be spelt utf-8")
	}
	return found
}

// wideEncoding recognises UTF-16 and UTF-32, by their mark or by the zeros around ASCII.
func wideEncoding(raw []byte) string {
	head := string(raw[:min(len(raw), 4)])
	switch {
	case head == "\xff\xfe\x00\x00" || head == "\x00\x00\xfe\xff":
		return "UTF-32"
	case strings.HasPrefix(head, "\xff\xfe") || strings.HasPrefix(head, "\xfe\xff"):
		return "UTF-16"
	case len(head) == 4 && (head[0] == 0) != (head[1] == 0) && (head[0] == 0) == (head[2] == 0) && (head[1] == 0) == (head[3] == 0):
		return "UTF-16"
	}
	return ""
}

func declaredEncoding(text string) (name string, line int) {
	for line = 1; line <= 2; line++ {
		first, rest, _ := strings.Cut(text, "\n")
		if match := codingLine.FindStringSubmatch(first); match != nil {
			name = strings.ReplaceAll(strings.ToLower(match[1]), "_", "-")
			if strings.HasPrefix(name, "utf-8-") {
				name = "utf-8"
			}
			return name, line
		}
		if !noCode.MatchString(first) {
			break
		}
		text = rest
	}
	return "utf-8", 0
}

// extensionOfASCII finds an encoding in which ASCII text, escapes included, means itself.
func extensionOfASCII(name string) encoding.Encoding {
	codec, err := ianaindex.IANA.Encoding(ianaNames.Replace(name))
	if err != nil || codec == nil {
		return nil
	}
	const probe = "# \\ ~{ \x1b(B +- '\"\n"
	if decoded, err := codec.NewDecoder().String(probe); err != nil || decoded != probe {
		return nil
	}
	return codec
}

func firstInvalid(text string) int {
	for at, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[at:], "\uFFFD") {
			return at
		}
	}
	return -1
}

func position(text string, offset int) Pos {
	before := text[:offset]
	start := strings.LastIndexByte(before, '\n') + 1
	return Pos{strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[start:]) + 1}
}
