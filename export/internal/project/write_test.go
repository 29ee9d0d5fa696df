package project

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

// treeOf makes a project from paths and contents in turn.
func treeOf(t *testing.T, pairs ...string) Tree {
	tree, manifest := Tree{}, Manifest{Version: manifestVersion}
	for i := 0; i < len(pairs); i += 2 {
		tree[pairs[i]] = []byte(pairs[i+1])
		manifest.Files = append(manifest.Files, File{pairs[i], hash(tree[pairs[i]])})
	}
	encoded, err := manifest.encode()
	must(t, err)
	tree[manifestName] = encoded
	return tree
}

func planFor(t *testing.T, dir string, tree Tree) *Plan {
	t.Helper()
	plan, err := NewPlan(dir, tree)
	must(t, err)
	return plan
}

func exported(t *testing.T, tree Tree) string {
	dir := filepath.Join(t.TempDir(), "new", "project")
	must(t, planFor(t, dir, tree).Apply(false))
	return dir
}

func contents(t *testing.T, dir string) Tree {
	tree := Tree{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			tree[name], err = os.ReadFile(filepath.Join(dir, name))
		}
		return err
	}))
	return tree
}

func expectContents(t *testing.T, dir string, want Tree) {
	t.Helper()
	if got := contents(t, dir); !reflect.DeepEqual(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func put(t *testing.T, dir, name, text string) {
	must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
}

func TestUpdateRemovesOnlyItsOwnFiles(t *testing.T) {
	dir := exported(t, treeOf(t, "a", "1", "old/b", "2"))
	put(t, dir, "notes", "mine")
	next := treeOf(t, "a", "3", "new/c", "4")
	must(t, planFor(t, dir, next).Apply(false))
	if !planFor(t, dir, next).UpToDate() {
		t.Error("it is out of date after an export")
	}
	next["notes"] = []byte("mine")
	expectContents(t, dir, next)
	if _, err := os.Stat(filepath.Join(dir, "old")); err == nil {
		t.Error("an empty folder is left")
	}
}

func TestUsersFilesAreLostOnlyByForce(t *testing.T) {
	first, next := treeOf(t, "kept", "1", "dropped", "2"), treeOf(t, "kept", "3", "added", "4")
	for _, c := range []struct{ name, text, complaint string }{
		{"kept", "edit", "kept has been edited"},
		{"kept", "", "kept has been edited"},
		{"dropped", "edit", "dropped has been edited"},
		{"added", "mine", "added was not written by lgtm"},
		{manifestName, string(first[manifestName]) + "# a remark\n", "manifest.toml has been edited"},
	} {
		dir := exported(t, first)
		put(t, dir, c.name, c.text)
		before := contents(t, dir)
		if err := planFor(t, dir, next).Apply(false); err == nil || !strings.Contains(err.Error(), c.complaint) {
			t.Errorf("got %v, want %q", err, c.complaint)
		}
		expectContents(t, dir, before)
		must(t, planFor(t, dir, next).Apply(true))
		expectContents(t, dir, next)
	}
}

func TestForeignManifestIsKept(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, manifestName, "name = 'mine'")
	if err := planFor(t, dir, treeOf(t, "a", "1")).Apply(false); err == nil {
		t.Error("it was overwritten")
	}
}

func TestLinksAreNotFollowed(t *testing.T) {
	dir := t.TempDir()
	must(t, os.Symlink(t.TempDir(), filepath.Join(dir, "proofs")))
	if _, err := NewPlan(dir, treeOf(t, "proofs/a", "1")); err == nil {
		t.Error("it would write through a link")
	}
}

func TestFailedUpdateChangesNothing(t *testing.T) {
	first, next := treeOf(t, "a", "1", "old/b", "2"), treeOf(t, "a", "3", "new/c", "4")
	const moves = 6
	for failing := range moves {
		dir, made := exported(t, first), 0
		err := planFor(t, dir, next).update(func(from, to string) error {
			if made++; made > failing {
				return errors.New("disk full")
			}
			return os.Rename(from, to)
		})
		if err == nil {
			t.Fatalf("move %d did not fail", failing)
		}
		expectContents(t, dir, first)
	}
}

func TestPatchAppliesTheDiff(t *testing.T) {
	if _, err := exec.LookPath("patch"); err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		var before, after string
		for range 1 + random.IntN(80) {
			line := fmt.Sprintf("line %d\n", random.IntN(30))
			if random.IntN(12) > 0 {
				before += line
			}
			if random.IntN(12) > 0 {
				after += line
			}
		}
		before, after = before+"end"+"\n"[:random.IntN(2)], after+"end"+"\n"[:random.IntN(2)]
		dir, next := exported(t, treeOf(t, "a file", before, "gone", before)), treeOf(t, "a file", after, "sub/added", after)
		diff := planFor(t, dir, next).Diff()
		patch := exec.Command("patch", "-p1", "-F0", "-E", "-d", dir)
		patch.Stdin = strings.NewReader(diff)
		if output, err := patch.CombinedOutput(); err != nil {
			t.Fatalf("%s\n%s", output, diff)
		}
		expectContents(t, dir, next)
	}
}
