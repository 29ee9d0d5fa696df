package project

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"lgtm/coqlib"
	"lgtm/export/internal/batch"
	"lgtm/export/internal/coq"
	"lgtm/export/internal/coqc"
	"lgtm/kernel/lang"
)

const workshopDir = ".lgtm"

var workshopFolders = map[string]string{coqlib.Name: workshopDir + "/" + libraryDir, coq.GoalsPrefix: workshopDir + "/" + goalsDir}

// Workshop puts the compiled library and the goals of a file under dir, with a _CoqProject that
// names them. A _CoqProject of the user's stays as it is, and must have those lines.
func Workshop(dir string, file *lang.File, newBuilder func() (*coqc.Builder, error)) error {
	lines := []string{
		"-Q " + workshopFolders[coqlib.Name] + " " + coqlib.Name, "-Q " + workshopFolders[coq.GoalsPrefix] + " " + coq.GoalsPrefix,
		"-Q . " + coq.ByHandPrefix,
	}
	tree := Tree{workshopDir + "/.gitignore": []byte("*\n")}
	switch old, err := readRegular(dir, "_CoqProject"); {
	case errors.Is(err, fs.ErrNotExist):
		tree["_CoqProject"] = []byte(strings.Join(lines, "\n") + "\n")
	case err != nil:
		return err
	case !strings.Contains(string(old), lines[0]) || !strings.Contains(string(old), lines[1]):
		return fmt.Errorf("%s is yours, so nothing was written. Add these lines to it, and run this again:\n    %s",
			filepath.Join(dir, "_CoqProject"), strings.Join(lines, "\n    "))
	}
	goals, err := batch.Goals(file)
	if err != nil {
		return err
	}
	sources := batch.Library()
	for _, goal := range goals {
		sources = append(sources, goal.Source)
	}
	if err := compileInto(tree, sources, newBuilder); err != nil {
		return err
	}
	plan, err := NewPlan(dir, tree)
	if err != nil {
		return err
	}
	return plan.Apply(true) // only the files under .lgtm can be there already
}

func compileInto(tree Tree, sources []coqc.Source, newBuilder func() (*coqc.Builder, error)) error {
	builder, err := newBuilder()
	if err != nil {
		return err
	}
	defer builder.Close()
	builder.Add(sources...)
	modules := make([]string, len(sources))
	for i, source := range sources {
		modules[i] = source.Module
	}
	builder.BuildEach(modules)
	for _, source := range sources {
		prefix, name := coqc.Split(source.Module)
		path := workshopFolders[prefix] + "/" + name + ".v"
		compiled, err := builder.Build(source.Module)
		if err == nil {
			tree[path] = []byte(source.Text)
			tree[path+"o"], err = compiled.Object(source.Module)
		}
		if err != nil {
			return fmt.Errorf("%s does not build: %w", source.Module, err)
		}
	}
	return nil
}
