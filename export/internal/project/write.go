package project

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Plan is what would bring a folder up to date.
type Plan struct {
	dir     string
	changes []change // the manifest's comes last
}

// change writes or removes one file.
type change struct {
	path     string
	old, new []byte // nil where there is no file
	loss     string // why it would destroy something of the user's, if it would
}

// NewPlan compares a folder with the files that it should have. It also plans to
// remove the files of an earlier export that are no longer wanted.
func NewPlan(dir string, tree Tree) (*Plan, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is not a folder", dir)
	}
	var written map[string]string
	if tree[manifestName] != nil {
		written = writtenBefore(dir)
	}
	paths := tree.paths()
	for name := range written {
		if _, wanted := tree[name]; !wanted {
			paths = append(paths, name)
		}
	}
	slices.Sort(paths)
	if i := slices.Index(paths, manifestName); i >= 0 {
		paths = append(slices.Delete(paths, i, i+1), manifestName)
	}
	plan := &Plan{dir: dir}
	for _, name := range paths {
		old, err := readRegular(dir, name)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		c := change{path: name, old: old, new: tree[name]}
		recorded, ours := written[name]
		switch {
		case (old == nil) == (c.new == nil) && bytes.Equal(old, c.new):
			continue
		case old == nil, name == manifestName && sealed(old):
		case name == manifestName && len(written) > 0, ours && recorded != hash(old):
			c.loss = "has been edited"
		case !ours:
			c.loss = "was not written by lgtm"
		}
		plan.changes = append(plan.changes, c)
	}
	return plan, nil
}

// writtenBefore gives the hashes that an earlier export recorded, if there was one.
func writtenBefore(dir string) map[string]string {
	text, err := readRegular(dir, manifestName)
	if err != nil {
		return nil
	}
	manifest, err := ParseManifest(text)
	if err != nil {
		return nil
	}
	return manifest.hashes()
}

// Copies is the folder in which an earlier export to dir put its sources, or empty if there was none.
func Copies(dir string) string {
	if writtenBefore(dir) == nil {
		return ""
	}
	return filepath.Join(dir, sourcesDir)
}

// readRegular reads a file of a project. It follows no link, which could lead outside.
func readRegular(dir, name string) ([]byte, error) {
	full := dir
	parts := strings.Split(name, "/")
	for i, part := range parts {
		full = filepath.Join(full, part)
		info, err := os.Lstat(full)
		switch last := i == len(parts)-1; {
		case err != nil:
			return nil, err
		case last && !info.Mode().IsRegular():
			return nil, fmt.Errorf("%s should be a plain file", full)
		case !last && !info.IsDir():
			return nil, fmt.Errorf("%s should be a plain folder", full)
		}
	}
	return os.ReadFile(full)
}

// UpToDate reports whether there is nothing to do.
func (p *Plan) UpToDate() bool { return len(p.changes) == 0 }

// Diff shows the changes as a unified diff.
func (p *Plan) Diff() string {
	var diff strings.Builder
	for _, c := range p.changes {
		diff.WriteString(unified(c))
	}
	return diff.String()
}

// Apply makes all the changes or none. Unless forced, it refuses to lose anything of the user's.
func (p *Plan) Apply(force bool) error {
	var losses []string
	for _, c := range p.changes {
		if c.loss != "" && !force {
			losses = append(losses, "    "+p.full(c.path)+" "+c.loss)
		}
	}
	if len(losses) > 0 {
		return fmt.Errorf("nothing was written, because these files would be lost:\n%s\nmove them, choose another folder, or pass --force",
			strings.Join(losses, "\n"))
	}
	if p.UpToDate() {
		return nil
	}
	if _, err := os.Stat(p.dir); errors.Is(err, fs.ErrNotExist) {
		return p.create()
	}
	return p.update(os.Rename)
}

func (p *Plan) full(name string) string { return filepath.Join(p.dir, filepath.FromSlash(name)) }

const stagePattern = ".lgtm-export-"

// stage writes the new files into a folder on the same file system as their destination.
func (p *Plan) stage(parent string, use func(stage string) error) error {
	stage, err := os.MkdirTemp(parent, stagePattern)
	if err != nil {
		return fmt.Errorf("cannot write to %s: %w", parent, errors.Unwrap(err))
	}
	defer func() { _ = os.RemoveAll(stage) }()
	for _, c := range p.changes {
		if c.new == nil {
			continue
		}
		name := filepath.Join(stage, "new", c.path)
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(name, c.new, 0o666); err != nil {
			return err
		}
	}
	return use(stage)
}

func (p *Plan) create() error {
	parent := filepath.Dir(filepath.Clean(p.dir))
	if err := os.MkdirAll(parent, 0o777); err != nil {
		return err
	}
	return p.stage(parent, func(stage string) error { return os.Rename(filepath.Join(stage, "new"), filepath.Clean(p.dir)) })
}

// update moves files one by one, since the folder may hold others, and moves them
// back if one fails. Only a kill between two moves leaves a mixture, and then
// the next export completes it: each file is as recorded, as wanted, or absent.
func (p *Plan) update(rename func(from, to string) error) error {
	return p.stage(p.dir, func(stage string) error {
		var moves [][2]string
		for i, c := range p.changes {
			if c.old != nil {
				moves = append(moves, [2]string{p.full(c.path), filepath.Join(stage, strconv.Itoa(i))})
			}
			if c.new != nil {
				moves = append(moves, [2]string{filepath.Join(stage, "new", c.path), p.full(c.path)})
			}
		}
		defer p.removeEmptyFolders()
		for i, move := range moves {
			err := os.MkdirAll(filepath.Dir(move[1]), 0o777)
			if err == nil {
				err = rename(move[0], move[1])
			}
			if err != nil {
				for _, made := range slices.Backward(moves[:i]) {
					err = errors.Join(err, os.Rename(made[1], made[0]))
				}
				return err
			}
		}
		return nil
	})
}

func (p *Plan) removeEmptyFolders() {
	for _, c := range p.changes {
		for folder := path.Dir(c.path); folder != "."; folder = path.Dir(folder) {
			_ = os.Remove(p.full(folder)) // fails if anything is in it
		}
	}
}
