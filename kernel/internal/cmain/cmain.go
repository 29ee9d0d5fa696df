// Package cmain writes a program in C that shows a counterexample on the user's own code, under a compiler's sanitisers.
package cmain

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// Main is the public type of that name.
type Main struct {
	File     string
	Source   string
	Commands [][]string
	Note     string
}

// spareSteps are for a replay, beyond twice those that the counterexample took.
const spareSteps = 1_000_000

// filling is what a program has fresh memory hold.
type filling struct {
	heap  int
	stack string // as gcc names it
}

var (
	patterns = &filling{lang.HeapByte, "pattern"}
	zeros    = &filling{0, "zero"}
)

// For makes one from the arguments of a spec and its failure on them. It is nil if no run of C is to blame.
func For(spec *lang.Spec, args []interp.Value, failed *interp.Run) *Main {
	if !spec.RunsC() {
		return nil
	}
	h, fill := realFailure(spec, args, failed)
	shown := h != nil
	if !shown {
		h = replay(spec, spec, args, budgetFor(failed))
	}
	r := h.blamed()
	if r == nil {
		return nil
	}
	p := newProgram(r, spec.Exact)
	if p.call(); h.Phase == interp.InRun && r.number == h.Component {
		p.print(escape(r.Callee.Name) + " has returned")
		p.line("return 0;")
	} else {
		h.compare(p, r)
	}
	// Where the spec fails in a run and the real one goes on, the fault is one that sanitisers miss.
	unseen := failed.Phase == interp.InRun && (!shown || h.Phase != failed.Phase || h.Failure.Pos != failed.Failure.Pos)
	if !unseen && !hasPools(spec) {
		fill = nil
	}
	file := fileName(r.C.Files)
	return &Main{File: file, Source: p.source(fill), Commands: commands(r.C.Files, file, fill), Note: note(h.Run, shown, unseen, hasPools(spec))}
}

func budgetFor(failed *interp.Run) int { return 2*failed.Steps + spareSteps }

func hasPools(spec *lang.Spec) bool {
	return spec.Signature != nil && slices.ContainsFunc(spec.Signature.Arbitrary, spec.ArbitraryIsOfC)
}

// realFailure is how the compiled code fails, with what fresh memory must hold for that. It is nil if it may not fail.
func realFailure(spec *lang.Spec, args []interp.Value, failed *interp.Run) (*history, *filling) {
	compiled := spec.AsCompiled()
	if compiled == nil {
		compiled = spec
	}
	if h := replay(spec, compiled, args, budgetFor(failed)); h.Status == interp.Fails {
		return h, patterns
	}
	if !hasPools(spec) {
		return nil, patterns
	}
	cleared := slices.Clone(args)
	for i, p := range spec.Params {
		if slices.Contains(spec.Signature.Arbitrary, p.Name) {
			cleared[i] = interp.List(nil)
		}
	}
	// An assertion in a run may be one that the compiled code lacks.
	h := replay(spec, spec, cleared, budgetFor(failed))
	if h.Status == interp.Fails && (h.Phase != interp.InRun || h.Failure.Cause != interp.FalseAssertion) {
		return h, zeros
	}
	return nil, patterns
}

// note tells what a real run does, where that is not to stop at the fault.
func note(actual *interp.Run, shown, unseen, pools bool) string {
	switch {
	case shown && actual.Failure.Cause == interp.Endless:
		return "It never ends."
	case !shown && pools && (!unseen || actual.Failure.Cause != interp.FalseAssertion):
		return "The failure needs other values in uninitialised memory than that program puts there, so it may pass."
	case !shown:
		return "No sanitiser sees this fault, and no input was found on which it spoils the result, so that program may pass."
	case unseen && actual.Phase == interp.InRun:
		return fmt.Sprintf("No sanitiser sees this fault, but it leads to another, on line %d: %s.", actual.Failure.Pos.Line, actual.Failure.Reason)
	case unseen:
		return "No sanitiser sees this fault, so that program tests the result, which it spoils unless by luck."
	}
	return ""
}

// fileName is one that the user's own files do not have.
func fileName(files lang.CFiles) string {
	name := "counterexample.c"
	for slices.ContainsFunc(append([]string{files.Unit}, files.Others...), func(path string) bool { return filepath.Base(path) == name }) {
		name = "lgtm_" + name
	}
	return name
}

func commands(files lang.CFiles, file string, fill *filling) [][]string {
	// The linker drops the functions that are not called, since those may need files that the spec does not load.
	words := strings.Fields(`gcc -std=c11 -g -fsanitize=address,undefined -fno-sanitize-recover=all -ffp-contract=off
		-ffunction-sections -Wl,--gc-sections`)
	if fill != nil {
		words = append(words, "-Wreturn-type", "-ftrivial-auto-var-init="+fill.stack)
	}
	for _, folder := range files.Include {
		words = append(words, "-I"+operand(folder))
	}
	for _, macro := range files.Define {
		words = append(words, "-D"+macro[0]+"="+macro[1])
	}
	if files.HasMain {
		words = append(words, "-Dmain=lgtm_main")
	}
	if !canInclude(files.Unit) {
		words = append(words, "-include", operand(files.Unit))
	}
	words = append(words, file)
	for _, path := range files.Others {
		if filepath.Ext(path) != ".c" {
			words = append(words, "-xc")
		}
		words = append(words, operand(path))
	}
	binary := strings.TrimSuffix(file, ".c")
	return [][]string{append(words, "-lm", "-o", binary), {"./" + binary}}
}

// operand keeps gcc from reading a path as an option, a file of options, or a folder below its own root.
func operand(path string) string {
	if strings.IndexAny(path, "-@=$") == 0 {
		return "./" + path
	}
	return path
}

func canInclude(path string) bool {
	return !strings.Contains(path, "??") && !strings.ContainsFunc(path, func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' })
}
