package coqc

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// Source is a Coq file.
type Source struct {
	Module string // its logical name, with a prefix
	Text   string
	Afresh bool // compile it even if the cache has it
}

// Compiled is a module that coqc has accepted.
type Compiled struct {
	Output string
	Time   time.Duration // zero if it came from the cache

	dir, digest string
}

// Object reads the compiled file of the module.
func (c Compiled) Object(module string) ([]byte, error) {
	_, name := Split(module)
	return os.ReadFile(filepath.Join(c.dir, name+".vo"))
}

// Rejection is Coq's refusal of a module.
type Rejection struct {
	Module, Message string
	Stage           Stage
}

// Stage is the point at which a module was refused.
type Stage uint8

// The stages, in order.
const (
	Compilation Stage = iota
	Lookup            // of its theorems, for the audit
	Comparison        // of them with their statements
	Assumptions
)

func (r *Rejection) Error() string { return r.Message }

// Builder compiles modules in parallel, each once and after those it requires.
// Its methods are safe for concurrent use.
type Builder struct {
	ctx            context.Context
	tool           *Tool
	cache, scratch store
	slots          chan struct{}
	started        func(module string)
	compiledAny    atomic.Bool

	mutex sync.Mutex
	units map[string]*unit
}

type unit struct {
	Source
	requires []string

	once     sync.Once
	compiled Compiled
	err      error
}

// NewBuilder runs at most jobs processes at a time until ctx ends, and calls
// started for each. The caller must Close it.
func NewBuilder(ctx context.Context, tool *Tool, jobs int, started func(module string)) (*Builder, error) {
	cache, err := openCache()
	if err != nil {
		return nil, err
	}
	scratch, err := os.MkdirTemp("", "lgtm-")
	if err == nil {
		scratch, err = filepath.Abs(scratch)
	}
	if err != nil {
		return nil, err
	}
	if cache == "" {
		cache = store(scratch)
	}
	return &Builder{
		ctx: ctx, tool: tool, cache: cache, scratch: store(scratch),
		slots: make(chan struct{}, max(jobs, 1)), started: started, units: map[string]*unit{},
	}, nil
}

// Close removes temporary files, and keeps the cache from growing without end.
func (b *Builder) Close() {
	_ = os.RemoveAll(string(b.scratch))
	if b.compiledAny.Load() {
		b.cache.prune(time.Now())
	}
}

// Add makes modules available to Build.
func (b *Builder) Add(sources ...Source) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for _, source := range sources {
		b.units[source.Module] = &unit{Source: source, requires: Requirements(source.Text)}
	}
}

// closure lists modules and all the added ones that they require, each after its requirements.
func (b *Builder) closure(modules ...string) ([]*unit, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	var ordered []*unit
	finished := map[*unit]bool{}
	var visit func(modules []string) error
	visit = func(modules []string) error {
		for _, module := range modules {
			u := b.units[module]
			done, seen := finished[u]
			if u == nil || done {
				continue
			}
			if seen {
				return &Rejection{Module: module, Message: module + " requires itself"}
			}
			finished[u] = false
			if err := visit(u.requires); err != nil {
				return err
			}
			finished[u], ordered = true, append(ordered, u)
		}
		return nil
	}
	err := visit(modules)
	return ordered, err
}

// Build compiles a module that has been added. The error is a *Rejection if Coq
// refuses it or one that it requires.
func (b *Builder) Build(module string) (Compiled, error) {
	units, err := b.closure(module)
	if err != nil {
		return Compiled{}, err
	}
	if len(units) == 0 {
		return Compiled{}, fmt.Errorf("there is no module %s", module)
	}
	u, needs := units[len(units)-1], units[:len(units)-1]
	u.once.Do(func() {
		if u.err = b.buildAll(needs); u.err == nil {
			u.compiled, u.err = b.fetch(u, needs)
		}
	})
	return u.compiled, u.err
}

// BuildEach compiles modules in parallel, and gives the error of each.
func (b *Builder) BuildEach(modules []string) []error {
	errs := make([]error, len(modules))
	var running sync.WaitGroup
	for i, module := range modules {
		running.Add(1)
		go func() {
			defer running.Done()
			_, errs[i] = b.Build(module)
		}()
	}
	running.Wait()
	return errs
}

func (b *Builder) buildAll(units []*unit) error {
	modules := make([]string, len(units))
	for i, u := range units {
		modules[i] = u.Module
	}
	for _, err := range b.BuildEach(modules) {
		if err != nil {
			return err
		}
	}
	return nil
}

func loadPath(units []*unit) []string {
	var args []string
	for _, u := range units {
		prefix, _ := Split(u.Module)
		args = append(args, "-Q", u.compiled.dir, prefix)
	}
	return args
}

func (b *Builder) fetch(u *unit, needs []*unit) (Compiled, error) {
	inputs, from := []string{b.tool.identity, u.Module, u.Text}, b.cache
	for _, need := range needs {
		inputs = append(inputs, need.compiled.digest)
	}
	if u.Afresh || slices.ContainsFunc(needs, func(need *unit) bool { return need.Afresh }) {
		from = b.scratch
	}
	key := digest(inputs...)[:keyLength]
	prefix, name := Split(u.Module)
	var elapsed time.Duration
	made, err := from.fetch(b.ctx, key, name+".vo", func(dir string) (string, error) {
		if err := os.WriteFile(filepath.Join(dir, name+".v"), []byte(u.Text), 0o644); err != nil {
			return "", err
		}
		b.slots <- struct{}{}
		defer func() { <-b.slots }()
		b.started(u.Module)
		b.compiledAny.Store(true)
		start := time.Now()
		output, err := run(b.ctx, dir, b.tool.compile, append(loadPath(needs), "-q", "-noglob", "-Q", ".", prefix, name+".v")...)
		elapsed = time.Since(start)
		return output, rejection(u.Source, output, err)
	})
	return Compiled{made.Output, elapsed, from.dir(key), made.Digest}, err
}

// Coqchk has the independent checker replay modules, and all else that they rest
// on outside Coq's standard library.
func (b *Builder) Coqchk(modules []string) error {
	units, err := b.closure(modules...)
	if err == nil {
		err = b.buildAll(units)
	}
	if err != nil {
		return err
	}
	args := append(loadPath(units), "-silent")
	for _, u := range units {
		args = append(args, "-norec", u.Module)
	}
	b.started("coqchk")
	output, err := run(b.ctx, string(b.scratch), b.tool.check, args...)
	return rejection(Source{Module: "coqchk"}, output, err)
}

const maxMessageLines = 60

var errorPlace = regexp.MustCompile(`(?m)^File "[^"]*", line (\d+), .*\nError`)

// rejection turns a failed run into Coq's message, with the line that it is about.
func rejection(source Source, output string, err error) error {
	var exit *exec.ExitError
	if !errors.As(err, &exit) {
		return err
	}
	quoted := ""
	if place := errorPlace.FindStringSubmatchIndex(output); place != nil {
		number, _ := strconv.Atoi(output[place[2]:place[3]])
		if lines := strings.Split(source.Text, "\n"); 1 <= number && number <= len(lines) {
			quoted = fmt.Sprintf("\n%d | %s", number, lines[number-1])
		}
		output = output[place[0]:]
	}
	lines := strings.Split(strings.TrimSpace(output), "\n")
	if len(lines) > maxMessageLines {
		lines = slices.Concat(lines[:maxMessageLines/2], []string{"[…]"}, lines[len(lines)-maxMessageLines/2:])
	}
	message := strings.Join(lines, "\n")
	if message == "" || !exit.Exited() {
		message = strings.TrimSpace(fmt.Sprintf("%s\nCoq ended without a message (%v)", message, exit))
	}
	return &Rejection{Module: source.Module, Message: message + quoted}
}
