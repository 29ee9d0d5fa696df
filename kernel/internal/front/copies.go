package front

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
)

// The copies of the package that `lgtm python` has written beside users' sources still mean what they did:
// lgtm/formats.py grows at its end only, and the vocabulary only gains.
const earlierVocabulary = "c9855ecf36708b3e5d1d43ce9c0e6852c2f7c5540998306545a932b51c91426a" // SHA-256 of the lines of lgtm/__init__.py

var earlierFormatsLines = []int{289, 344}

// holdsLgtm reports whether CPython finds a true copy of the package in the folder, of this release or an earlier one.
func (s *source) holdsLgtm(folder string) bool {
	if s.find(folder, "lgtm") != packagePath || s.find(folder+"lgtm/", "formats") != "formats.py" {
		return false
	}
	vocabulary := sha256.Sum256([]byte(strings.Join(s.open(folder+packagePath).file.Lines, "\n")))
	formats, ours := s.open(folder+formatsPath).file.Lines, s.loader.builtIn.open(formatsPath).file.Lines
	return (s.holdsCurrent(folder, packagePath) || fmt.Sprintf("%x", vocabulary) == earlierVocabulary) &&
		(slices.Equal(formats, ours) || slices.Contains(earlierFormatsLines, len(formats)) && slices.Equal(formats, ours[:len(formats)]))
}

func (s *source) holdsCurrent(folder, path string) bool {
	return slices.Equal(s.open(folder+path).file.Lines, s.loader.builtIn.open(path).file.Lines)
}

// lacksFormat reports whether name is one of lgtm.formats that the copy of the package beside m is too old to have.
func (m *module) lacksFormat(imported *module, name string) bool {
	s := m.source
	return !s.builtIn && imported == s.loader.builtIn.open(formatsPath) && s.find(m.folder(), "lgtm") == packagePath &&
		imported.bindings[name][0].Pos.Line > len(s.open(m.folder()+formatsPath).file.Lines) && s.holdsLgtm(m.folder())
}

// misreadExact says why CPython could not run a spec of m on fractions. It is empty if it could.
func (m *module) misreadExact() string {
	s, folder := m.source, m.folder()
	if s.holdsLgtm(folder) && (!s.holdsCurrent(folder, packagePath) || !s.holdsCurrent(folder, exactPath) ||
		s.find(folder+"lgtm/", "exact") != "exact.py") {
		return "CPython would import the copy of lgtm beside this file, which lacks this release's exact floats; renew it with `lgtm python`"
	}
	return m.shadowed(underExact)
}
