package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var parameterName = regexp.MustCompile(`([(,]) ?\w+ `)

// exportedAPI has a line for each exported name, field and method of the packages.
func exportedAPI(t *testing.T, packages ...string) (lines []string) {
	add := func(owner string, object types.Object) {
		if !object.Exported() {
			return
		}
		description := parameterName.ReplaceAllString(object.Type().String(), "$1")
		if constant, ok := object.(*types.Const); ok && object.Name() != "Version" {
			description += " = " + constant.Val().ExactString()
		}
		lines = append(lines, fmt.Sprintf("%s.%s %s", owner, object.Name(), description))
	}
	sources := importer.ForCompiler(token.NewFileSet(), "source", nil)
	for _, path := range packages {
		pkg, err := sources.Import(path)
		must(t, err)
		for _, name := range pkg.Scope().Names() {
			object := pkg.Scope().Lookup(name)
			add(path, object)
			if _, isType := object.(*types.TypeName); !isType || !object.Exported() {
				continue
			}
			for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
				add(path+"."+name, method.Obj())
			}
			if structure, ok := object.Type().Underlying().(*types.Struct); ok {
				for field := range structure.Fields() {
					add(path+"."+name, field)
				}
			}
		}
	}
	return lines
}

var publicPackages = strings.Fields(`lgtm/export lgtm/kernel lgtm/kernel/lang lgtm/kernel/logic lgtm/kernel/rules
	lgtm/kernel/rules/pure lgtm/coqlib lgtm/specs lgtm/casestudies`)

func TestReleasedGoAPIIsKept(t *testing.T) {
	current := exportedAPI(t, publicPackages...)
	for line := range strings.Lines(userOfRelease(t).read("api.txt")) {
		if !slices.Contains(current, strings.TrimSpace(line)) {
			t.Errorf("gone or changed: %s", line)
		}
	}
}
