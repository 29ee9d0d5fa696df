package front

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/lang"
)

// The copies of the package that `lgtm python` has written beside users' sources still mean what they did:
// lgtm/formats.py grows at its end only, and the vocabulary only gains.
const earlierVocabulary = "c9855ecf36708b3e5d1d43ce9c0e6852c2f7c5540998306545a932b51c91426a" // SHA-256 of the lines of lgtm/__init__.py

// Those of lgtm/__init__.py and lgtm/exact.py before the package had arrays.
const (
	listsVocabulary = "a95e72b54f6f860d5d6e8668e51b9d613cf5ac911bcc94c3e69849d34ab1bc1e"
	listsExact      = "b79b7d0b6fe95581a00b966794f3328f233c110ab589aa641a0b74142be262ea"
)

var earlierFormatsLines = []int{289, 344}

// holdsLgtm reports whether CPython finds a true copy of the package in the folder, of this release or an earlier one.
func (s *source) holdsLgtm(folder string) bool {
	if s.find(folder, "lgtm") != packagePath || s.find(folder+"lgtm/", "formats") != "formats.py" {
		return false
	}
	vocabulary := s.hash(folder + packagePath)
	formats, ours := s.open(folder+formatsPath).file.Lines, s.loader.builtIn.open(formatsPath).file.Lines
	return (s.holdsCurrent(folder, packagePath) || vocabulary == earlierVocabulary || vocabulary == listsVocabulary) &&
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
	if s.holdsLgtm(folder) && (s.hash(folder+packagePath) == earlierVocabulary ||
		!s.holdsCurrent(folder, exactPath) && s.hash(folder+exactPath) != listsExact ||
		s.find(folder+"lgtm/", "exact") != "exact.py") {
		return "CPython would import the copy of lgtm beside this file, which lacks this release's exact floats; renew it with `lgtm python`"
	}
	return m.shadowed(underExact)
}

func (s *source) hash(path string) string {
	return fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(s.open(path).file.Lines, "\n"))))
}

// needsCurrentPackage refuses what the copy of the package beside the file is too old to have.
func (c *checker) needsCurrentPackage(pos lang.Pos, what string) {
	if s, folder := c.module.source, c.module.folder(); !s.builtIn && s.holdsLgtm(folder) && !s.holdsCurrent(folder, packagePath) {
		c.report(pos, "CPython would import the copy of lgtm beside this file, which has no %s; renew it with `lgtm python`", what)
	}
}
