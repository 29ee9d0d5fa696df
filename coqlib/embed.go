// Package coqlib holds the sources of the Coq library that certificates build on.
package coqlib

import (
	"embed"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Name is the logical name of the library.
const Name = "LGTM"

//go:embed *.v
var sources embed.FS

// trusted are the modules that give a theorem its meaning. They hold no proofs.
var trusted = []string{"Float64", "Numbers", "Rationals", "Syntax", "Semantics", "Hyper", "Notations"}

// byHand are the modules for proofs that people write. No certificate loads them.
var byHand = []string{"Assertions", "Structural", "Lockstep", "Loops", "Steps", "ListLaws", "Tactics"}

// File is one file of the library.
type File struct {
	Name    string   // such as Syntax.v
	Text    string   // the source
	Needs   []string // the names of the files that it requires directly
	Trusted bool     // a reader must agree with its definitions to believe a theorem
	ByHand  bool     // only proofs written by hand need it
}

// Module is the name under which other files require f.
func (f File) Module() string { return strings.TrimSuffix(f.Name, ".v") }

// Files lists the library in build order: each file comes after those it needs.
func Files() []File {
	all := slices.Clone(files())
	for i := range all {
		all[i].Needs = slices.Clone(all[i].Needs)
	}
	return all
}

var requirement = regexp.MustCompile(`(?m)^From ` + Name + ` Require (?:Import |Export )?([\w\s]+)\.`)

var files = sync.OnceValue(func() []File {
	var ordered []File
	seen := map[string]bool{}
	var add func(name string)
	add = func(name string) {
		text, err := sources.ReadFile(name)
		if seen[name] || err != nil { // coqc reports a missing file better than we could
			return
		}
		seen[name] = true
		file := File{Name: name, Text: string(text)}
		file.Trusted = slices.Contains(trusted, file.Module())
		file.ByHand = slices.Contains(byHand, file.Module())
		for _, match := range requirement.FindAllStringSubmatch(file.Text, -1) {
			for _, module := range strings.Fields(match[1]) {
				file.Needs = append(file.Needs, module+".v")
				add(module + ".v")
			}
		}
		ordered = append(ordered, file)
	}
	for _, module := range trusted {
		add(module + ".v")
	}
	names, _ := fs.Glob(sources, "*.v") // fails only on a malformed pattern
	for _, name := range names {
		add(name)
	}
	return ordered
})
