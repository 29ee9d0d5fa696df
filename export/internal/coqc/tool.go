// Package coqc runs Coq: it finds the compiler, builds modules through a cache,
// and audits the assumptions of theorems.
package coqc

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

// ErrMissing says how to get Coq.
var ErrMissing = errors.New("neither coqc nor rocq is on the PATH. Install Coq 8.16 or later " +
	"(Debian and Ubuntu: `sudo apt-get install coq libcoq-stdlib`; macOS: `brew install coq`; elsewhere: `opam install coq`), " +
	"or name the compiler with --coqc or LGTM_COQC")

// CollectorSettings is a value for OCAMLRUNPARAM. On short files, Coq's own minor heap of
// 256 MB costs more in page faults than it saves in collections. The major heap starts
// with room for the libraries, so that it is not collected while they load.
const CollectorSettings = "s=1M,o=400,a=2,h=32M"

// tuning is the environment of Coq, unless the user's says otherwise. Large pages spare most page faults.
var tuning = []string{"OCAMLRUNPARAM=" + CollectorSettings, "GLIBC_TUNABLES=glibc.malloc.hugetlb=1"}

// Tool is an installation of Coq.
type Tool struct {
	Version string

	compile, check []string
	identity       string // differs between installations, whose compiled files do not mix
}

var versionNumber = regexp.MustCompile(`(?:Coq|Rocq).* version (\d[\w.+~-]*)`)

// Find looks for the named compiler, else that of LGTM_COQC, else coqc, else rocq.
func Find(ctx context.Context, name string) (*Tool, error) {
	path, err := locate(name)
	if err != nil {
		return nil, err
	}
	tool := &Tool{compile: []string{path}, check: []string{filepath.Join(filepath.Dir(path), "coqchk")}}
	if strings.TrimSuffix(filepath.Base(path), ".exe") == "rocq" {
		tool.compile, tool.check = []string{path, "compile"}, []string{path, "check"}
	}
	banner, err := run(ctx, "", tool.compile, "--version", "-where")
	if err != nil {
		return nil, fmt.Errorf("%s --version failed: %w", path, err)
	}
	match := versionNumber.FindStringSubmatch(banner)
	if match == nil {
		return nil, fmt.Errorf("%s is not a Coq compiler: its --version names no version of Coq or Rocq", path)
	}
	tool.Version, tool.identity = match[1], banner+standardLibrary(banner)
	return tool, nil
}

// standardLibrary tells installations apart, even a rebuild of one version in one place.
// Its folder is the last line of the banner; without it, the version has to do.
func standardLibrary(banner string) (identity string) {
	lines := strings.Split(strings.TrimSpace(banner), "\n")
	where := lines[len(lines)-1]
	for _, name := range []string{"theories/Init/Prelude.vo", "user-contrib/Stdlib/ZArith/ZArith.vo"} {
		if info, err := os.Stat(filepath.Join(strings.TrimSpace(where), name)); err == nil {
			identity += fmt.Sprint(info.Size(), info.ModTime().Unix())
		}
	}
	return identity
}

func locate(name string) (string, error) {
	if name == "" {
		name = os.Getenv("LGTM_COQC")
	}
	if name != "" {
		path, err := exec.LookPath(name)
		if err != nil {
			return "", fmt.Errorf("cannot run the Coq compiler: %w", err)
		}
		return filepath.Abs(path)
	}
	for _, candidate := range []string{"coqc", "rocq"} {
		if path, err := exec.LookPath(candidate); err == nil {
			return path, nil
		}
	}
	return "", ErrMissing
}

// run gives a program's output. The program ends when ctx does.
func run(ctx context.Context, dir string, program []string, args ...string) (string, error) {
	var output bytes.Buffer
	command := exec.CommandContext(ctx, program[0], slices.Concat(program[1:], args)...)
	command.Dir, command.Stdout, command.Stderr = dir, &output, &output
	command.Env = slices.Concat(tuning, os.Environ())
	command.WaitDelay = time.Second
	killWithChildren(command)
	err := command.Run()
	if ctx.Err() != nil {
		err = ctx.Err()
	}
	return output.String(), err
}
