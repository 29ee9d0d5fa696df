package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var binary, checkout string

func TestMain(m *testing.M) {
	if err := withBinary(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func withBinary(m *testing.M) error {
	dir, err := os.MkdirTemp("", "lgtm-test")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if checkout, err = filepath.Abs("../.."); err != nil {
		return err
	}
	install := exec.Command("go", "install", "-buildvcs=false", ".")
	install.Env, binary = append(os.Environ(), "GOBIN="+dir), filepath.Join(dir, "lgtm")
	if output, err := install.CombinedOutput(); err != nil {
		return fmt.Errorf("%s%w", output, err)
	}
	m.Run()
	return nil
}

// need skips a test for want of a program. In CI it does so only for LaTeX, which scripts/test does not install.
func need(t *testing.T, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil && (os.Getenv("CI") == "" || program == "pdflatex") {
		t.Skip(err)
	}
	must(t, err)
	return path
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// user works in a folder outside the checkout.
type user struct {
	*testing.T
	dir string
	env []string
}

func newUser(t *testing.T) *user {
	path := "PATH=" + filepath.Dir(binary) + string(os.PathListSeparator) + os.Getenv("PATH")
	return &user{t, t.TempDir(), append(os.Environ(), path, "PYTHONDONTWRITEBYTECODE=1")}
}

func (u *user) path(name string) string { return filepath.Join(u.dir, name) }

func (u *user) write(name, text string) {
	u.Helper()
	must(u.T, os.MkdirAll(filepath.Dir(u.path(name)), 0o755))
	must(u.T, os.WriteFile(u.path(name), []byte(text), 0o755))
}

func (u *user) read(name string) string {
	u.Helper()
	text, err := os.ReadFile(u.path(name))
	must(u.T, err)
	return string(text)
}

func (u *user) replace(name, old, new string) {
	u.Helper()
	text := u.read(name)
	if !strings.Contains(text, old) {
		u.Fatalf("%s has no %q", name, old)
	}
	u.write(name, strings.Replace(text, old, new, 1))
}

// copyStudies copies folders of case studies.
func (u *user) copyStudies(folders ...string) {
	for _, folder := range folders {
		must(u.T, os.CopyFS(u.path(folder), os.DirFS(filepath.Join(checkout, "casestudies", folder))))
	}
}

type outcome struct {
	*testing.T
	status   int
	out, err string
}

func (u *user) command(program string, args ...string) *exec.Cmd {
	command := exec.Command(program, args...)
	command.Dir, command.Env = u.dir, u.env
	return command
}

// start runs a program in the background. The function waits for it.
func (u *user) start(program string, args ...string) (*os.Process, func() outcome) {
	var out, errOut bytes.Buffer
	command := u.command(program, args...)
	command.Stdout, command.Stderr = &out, &errOut
	must(u.T, command.Start())
	return command.Process, func() outcome {
		var exit *exec.ExitError
		if err := command.Wait(); !errors.As(err, &exit) {
			must(u.T, err)
		}
		return outcome{u.T, command.ProcessState.ExitCode(), out.String(), errOut.String()}
	}
}

func (u *user) run(program string, args ...string) outcome {
	_, wait := u.start(program, args...)
	return wait()
}

func (u *user) lgtm(args ...string) outcome { return u.run(binary, args...) }

// expect checks the status, and that each phrase is on one of the two outputs.
func (o outcome) expect(status int, phrases ...string) outcome {
	o.Helper()
	if o.status != status {
		o.Fatalf("exit status %d, want %d\n%s%s", o.status, status, o.out, o.err)
	}
	for _, phrase := range phrases {
		if !strings.Contains(o.out+o.err, phrase) {
			o.Errorf("no %q in:\n%s%s", phrase, o.out, o.err)
		}
	}
	return o
}

type result struct {
	File, Spec, Verdict, Coq string
	CoqMessage               string `json:"coq_message"`
	Assumes, Rules, Uses     []string
	Hints                    int
	Example                  map[string]any
	Counterexample           struct {
		Args            json.RawMessage
		Line            int
		Command, Advice string
	}
}

type report struct {
	Version          int
	Results          []result
	Errors, Warnings []struct {
		File, Message string
		Line, Column  int
	}
}

func (o outcome) report() report {
	o.Helper()
	var r report
	if err := json.Unmarshal([]byte(o.out), &r); err != nil || r.Version != 1 || r.Results == nil || r.Errors == nil {
		o.Fatalf("not a report (%v):\n%s%s", err, o.out, o.err)
	}
	return r
}

const header = "from lgtm import ensures, requires, spec\n"

// right is a small file that is proved, and wrong one that is refuted.
const right = header + `
def twice(n: int) -> int:
    return n + n

@spec
def doubles(n: int) -> None:
    requires(n > 0)
    r = twice(n)
    ensures(r == 2 * n)
`

var wrong = strings.NewReplacer("2 * n", "3 * n", "doubles", "triples").Replace(right)
