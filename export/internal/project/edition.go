package project

import (
	_ "embed"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"lgtm/coqlib"
	"lgtm/specs"
)

// An edition is a library together with a translation from source to statements.
//
// The binary knows every edition that was ever released, so it can tell an old
// library from an altered one without asking the manifest, and it restates the
// theorems of each.

// translation goes up when a source is read otherwise than before, or gets further
// statements. recheck must go on restating each earlier one.
const (
	firstWithPlainTheorems  = 2
	firstHeldAgainstCPython = 2
	firstCountingFromTheEnd = 3
	translation             = 3
)

//go:embed editions.txt
var releasedEditions string

// Tree is the contents of files by their paths in a project.
type Tree map[string][]byte

func (t Tree) paths() []string { return slices.Sorted(maps.Keys(t)) }

// PythonPackage is the package that specs import, under its own folder.
func PythonPackage() Tree {
	tree := Tree{}
	names, _ := fs.Glob(specs.Files, "lgtm/*") // embedded files can always be read
	for _, name := range names {
		tree[name], _ = fs.ReadFile(specs.Files, name)
	}
	return tree
}

// library is what every project has: the Coq library, and the Python package,
// whose formats are part of a spec's meaning.
func library() Tree {
	tree := Tree{}
	for _, file := range coqlib.Files() {
		tree[libraryDir+"/"+file.Name] = []byte(file.Text)
	}
	for name, content := range PythonPackage() {
		tree[pythonDir+"/"+name] = content
	}
	return tree
}

// libraryHash is the hash of what sha256sum prints for the files, in order.
func libraryHash(library Tree) string {
	var listing []byte
	for _, path := range library.paths() {
		listing = fmt.Appendf(listing, "%s  %s\n", hash(library[path]), path)
	}
	return hash(listing)
}

func edition(library Tree, translation int) string {
	return fmt.Sprintf("%s %d", libraryHash(library), translation)
}

func released(edition string) bool {
	return slices.Contains(strings.Split(releasedEditions, "\n"), edition)
}
