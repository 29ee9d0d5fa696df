package coqc

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/gofrs/flock"
)

// A store has a folder for each compiled module, named by a hash of all that went
// into it. The folder appears by one rename, so it is complete or absent.
type store string

// record is kept beside a compiled file.
type record struct {
	Digest string // of the compiled file
	Output string // what coqc printed
}

const recordFile = "record.json"

// An entry goes when it has not been used for maxIdle. Beyond maxEntries the
// least recently used go sooner, but not while a run may still be reading them.
const (
	maxIdle    = 30 * 24 * time.Hour
	minIdle    = 2 * time.Hour
	maxEntries = 1000
)

// openCache gives the user's cache, or "" if there is no place for one.
func openCache() (store, error) {
	root, chosen := os.Getenv("LGTM_CACHE"), true
	if root == "" {
		base, err := os.UserCacheDir()
		if err != nil {
			return "", nil
		}
		root, chosen = filepath.Join(base, "lgtm"), false
	}
	dir, err := filepath.Abs(filepath.Join(root, "compiled"))
	if err == nil {
		err = os.MkdirAll(dir, 0o755)
	}
	switch {
	case err == nil:
		return store(dir), nil
	case chosen:
		return "", fmt.Errorf("cannot use LGTM_CACHE: %w", err)
	}
	return "", nil
}

func digest(parts ...string) string {
	hash := sha256.New()
	for _, part := range parts {
		hash.Write(fmt.Appendf(nil, "%d:%s", len(part), part))
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

func (s store) dir(key string) string { return filepath.Join(string(s), key) }

// read finds an undamaged entry, and marks it as used.
func (s store) read(key, object string) (record, bool) {
	var r record
	encoded, err := os.ReadFile(filepath.Join(s.dir(key), recordFile))
	if err != nil || json.Unmarshal(encoded, &r) != nil {
		return r, false
	}
	compiled, err := os.ReadFile(filepath.Join(s.dir(key), object))
	if err != nil || digest(string(compiled)) != r.Digest {
		return r, false
	}
	_ = os.Chtimes(s.dir(key), time.Time{}, time.Now()) // a read-only cache still serves
	return r, true
}

// fetch gives the entry for key. If there is none, compile makes its object file
// in a new folder, while other processes that want it wait.
func (s store) fetch(ctx context.Context, key, object string, compile func(dir string) (string, error)) (record, error) {
	if r, ok := s.read(key, object); ok {
		return r, nil
	}
	lock := flock.New(s.dir(key) + ".lock")
	// The lock only saves work, so a file system without locks is no obstacle.
	if locked, _ := lock.TryLockContext(ctx, 50*time.Millisecond); locked {
		defer func() {
			_ = os.Remove(lock.Path())
			_ = lock.Unlock()
		}()
	}
	if r, ok := s.read(key, object); ok {
		return r, nil
	}
	work, err := os.MkdirTemp(string(s), key+".work")
	if err != nil {
		return record{}, fmt.Errorf("cannot write to the cache (set LGTM_CACHE to another folder): %w", err)
	}
	defer func() { _ = os.RemoveAll(work) }()
	output, err := compile(work)
	if err != nil {
		return record{}, err
	}
	return s.publish(work, key, object, output)
}

func (s store) publish(work, key, object, output string) (record, error) {
	compiled, err := os.ReadFile(filepath.Join(work, object))
	if err != nil {
		return record{}, fmt.Errorf("the Coq compiler reported success but wrote no %s", object)
	}
	made := record{digest(string(compiled)), output}
	encoded, err := json.Marshal(made)
	if err == nil {
		err = os.WriteFile(filepath.Join(work, recordFile), encoded, 0o644)
	}
	if err != nil || os.Rename(work, s.dir(key)) == nil {
		return made, err
	}
	if theirs, ok := s.read(key, object); ok {
		return theirs, nil
	}
	if err := os.RemoveAll(s.dir(key)); err != nil { // it is damaged
		return record{}, err
	}
	return made, os.Rename(work, s.dir(key))
}

const keyLength = 32

var entryName = regexp.MustCompile(fmt.Sprintf(`^[0-9a-f]{%d}(\.lock|\.work\d+)?$`, keyLength))

// prune removes old entries, and what killed processes left. Whatever it cannot
// remove stays for the next time.
func (s store) prune(now time.Time) {
	listing, _ := os.ReadDir(string(s))
	var entries []os.FileInfo
	for _, entry := range listing {
		if info, err := entry.Info(); err == nil && entryName.MatchString(entry.Name()) {
			entries = append(entries, info)
		}
	}
	slices.SortFunc(entries, func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for rank, entry := range entries {
		idle, leftover := now.Sub(entry.ModTime()), len(entry.Name()) > keyLength
		if idle > maxIdle || idle > minIdle && (leftover || rank >= maxEntries) {
			_ = os.RemoveAll(s.dir(entry.Name()))
		}
	}
}
