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
// A file of an earlier release is known by the SHA-256 of its lines.
const (
	firstVocabulary  = "c9855ecf36708b3e5d1d43ce9c0e6852c2f7c5540998306545a932b51c91426a"
	listsVocabulary  = "a95e72b54f6f860d5d6e8668e51b9d613cf5ac911bcc94c3e69849d34ab1bc1e"
	arraysVocabulary = "9142b8c4a1a6e43bb5e3168d4d1679ebca832601c8d25fdf600b128023954e72"

	listsExact  = "b79b7d0b6fe95581a00b966794f3328f233c110ab589aa641a0b74142be262ea"
	arraysExact = "76a635a53edd4b2ba0e9a0d95403757322237efbccc68618fe6de407e924d4bd"
)

// lacking is what each earlier lgtm/__init__.py does not have, besides load_c.
var lacking = map[string]map[string]bool{
	firstVocabulary:  words("`record` `use` `proof` `ints`"),
	listsVocabulary:  words("`record` `use` `proof` `ints`"),
	arraysVocabulary: {},
}

// runningC are the files of the package that a call of C takes.
var runningC = []string{packagePath, exactPath, "lgtm/native.py", "lgtm/native_child.py"}

const staleCopy = "CPython would import the copy of lgtm beside this file, which has no %s; renew it with `lgtm python`"

var earlierFormatsLines = []int{289, 344}

// holdsLgtm reports whether CPython finds a true copy of the package in the folder, of this release or an earlier one.
func (s *source) holdsLgtm(folder string) bool {
	if s.find(folder, "lgtm") != packagePath || s.find(folder+"lgtm/", "formats") != "formats.py" {
		return false
	}
	formats, ours := s.open(folder+formatsPath).file.Lines, s.loader.builtIn.open(formatsPath).file.Lines
	return (s.holdsCurrent(folder, packagePath) || lacking[s.hash(folder+packagePath)] != nil) &&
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
	if s.holdsLgtm(folder) && (s.hash(folder+packagePath) == firstVocabulary ||
		!s.holdsCurrent(folder, exactPath) && !slices.Contains([]string{listsExact, arraysExact}, s.hash(folder+exactPath)) ||
		s.find(folder+"lgtm/", "exact") != "exact.py") {
		return "CPython would import the copy of lgtm beside this file, which lacks this release's exact floats; renew it with `lgtm python`"
	}
	return m.shadowed(underExact)
}

// misreadC says why CPython could not run the C that m loads. It is empty if it could.
func (m *module) misreadC() string {
	s, folder := m.source, m.home()
	if s.holdsLgtm(folder) && slices.ContainsFunc(runningC, func(path string) bool { return !s.holdsCurrent(folder, path) }) {
		return fmt.Sprintf(staleCopy, "`load_c`")
	}
	return m.shadowed(underC)
}

func (s *source) hash(path string) string {
	return fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(s.open(path).file.Lines, "\n"))))
}

// needsCurrentPackage refuses what the copy of the package beside the file is too old to have.
func (c *checker) needsCurrentPackage(pos lang.Pos, what string) {
	if s, folder := c.module.source, c.module.folder(); !s.builtIn && s.holdsLgtm(folder) && lacking[s.hash(folder+packagePath)][what] {
		c.report(pos, staleCopy, what)
	}
}
