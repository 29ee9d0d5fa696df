package main

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"lgtm/export"
)

type app struct {
	session export.Session
	status  export.Status
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "lgtm",
		Short: "Prove sparse-array kernels correct, and export the proofs to Coq",
		Long: `lgtm proves sparse-array kernels, written in Python or C, against their
specs in the hypersafety logic LGTM, and exports the proofs to Coq.

Exit status: 0 all proved; 1 something not proved, or out of date;
2 bad input, bad usage or no Coq; 3 Coq rejected a certificate.`,
		Example: `  lgtm verify --coq kernels.py
  lgtm table`,
		Version:       export.Version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(a.verify(), a.export(), a.recheck(), a.table(), a.explain(), a.scaffold(), a.editor(), a.run(), a.python())
	for _, command := range root.Commands() {
		if !slices.Contains([]string{"recheck", "table", "python"}, command.Name()) {
			a.pathFlag(command)
		}
	}
	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Example = "  source <(lgtm completion bash)"
	}
	return root
}

func (a *app) verify() *cobra.Command {
	var specs []string
	var withCoq bool
	command := &cobra.Command{
		Use:   "verify PATH...",
		Short: "Give a verdict for each spec of files or folders",
		Example: `  lgtm verify kernels.py
  lgtm verify --coq --json kernels/
  lgtm verify kernels.py --spec dot_correct`,
		Args:              needs(1, many, "name a file or a folder"),
		ValidArgsFunction: pythonFiles,
		Run: func(c *cobra.Command, paths []string) {
			a.status = a.session.Verify(c.Context(), paths, specs, withCoq)
		},
	}
	command.Flags().BoolVar(&withCoq, "coq", false, "have Coq check each certificate too")
	command.Flags().BoolVar(&a.session.JSON, "json", false, "print one JSON object")
	specFlag(command, &specs)
	a.jobsFlag(command)
	a.compilerFlag(command)
	a.cacheFlag(command)
	return command
}

func (a *app) export() *cobra.Command {
	var specs []string
	var to export.Destination
	command := &cobra.Command{
		Use:   "export PATH... -o DIR",
		Short: "Write a Coq project that builds with make and Coq alone",
		Example: `  lgtm export kernels/ -o artefact && make -C artefact
  lgtm export kernels/ -o artefact --check`,
		Args:              needs(1, many, "name a file or a folder"),
		ValidArgsFunction: pythonFiles,
		Run: func(c *cobra.Command, paths []string) {
			a.status = a.session.Export(c.Context(), paths, specs, to)
		},
	}
	command.Flags().BoolVar(&a.session.CheckExport, "coq", false, "have Coq check the proofs first, so that those by hand are recorded as proved")
	destinationFlags(command, &to)
	specFlag(command, &specs)
	a.jobsFlag(command)
	a.compilerFlag(command)
	return command
}

func (a *app) recheck() *cobra.Command {
	var coqchk bool
	command := &cobra.Command{
		Use:   "recheck DIR",
		Short: "Build an exported project and audit its theorems",
		Long: `Build an exported project from its .v files, away from its folder. Fail on an
admitted proof, an added axiom, a missing theorem, an altered library, or a
statement that does not match its source.`,
		Example:           "  lgtm recheck artefact --coqchk",
		Args:              needs(1, 1, "name the folder of one project"),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		Run: func(c *cobra.Command, args []string) {
			a.status = a.session.Recheck(c.Context(), args[0], coqchk)
		},
	}
	command.Flags().BoolVar(&coqchk, "coqchk", false, "also run Coq's independent checker")
	a.jobsFlag(command)
	a.compilerFlag(command)
	a.cacheFlag(command)
	return command
}

func (a *app) table() *cobra.Command {
	var withCoq bool
	command := &cobra.Command{
		Use:   "table",
		Short: "Reproduce the paper's evaluation table from the built-in case studies",
		Example: `  lgtm table --coq
  lgtm table --format latex > table.tex`,
		Args:              needs(0, 0, "the case studies are built in"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	format := formatFlag(command, export.TableFormats())
	command.Flags().BoolVar(&withCoq, "coq", false, "have Coq check each certificate, and time it")
	a.jobsFlag(command)
	a.compilerFlag(command)
	command.Run = func(c *cobra.Command, _ []string) { a.status = a.session.Table(c.Context(), format.value, withCoq) }
	return command
}

func (a *app) explain() *cobra.Command {
	var spec string
	var unfold bool
	command := &cobra.Command{
		Use:   "explain FILE [--spec NAME]",
		Short: "Print the derivation of a spec, and its invariants as hints",
		Example: `  lgtm explain kernels.py --spec dot_correct
  lgtm explain kernels.py --spec dot_correct --format html > dot.html`,
		Args:              needs(1, 1, "name one file"),
		ValidArgsFunction: pythonFiles,
	}
	format := formatFlag(command, export.ExplainFormats())
	command.Flags().StringVar(&spec, "spec", "", "the `name` of the spec, if the file has several")
	command.Flags().BoolVar(&unfold, "unfold", false, "show the routine steps too, and every goal")
	command.Run = func(c *cobra.Command, args []string) {
		a.status = a.session.Explain(c.Context(), args[0], spec, format.value, unfold)
	}
	return command
}

func (a *app) run() *cobra.Command {
	command := &cobra.Command{
		Use:   "run FILE FUNCTION [ARG...]",
		Short: "Run a program, a spec or a C function on JSON arguments",
		Example: `  lgtm run kernels.py total '[3, 1, 4]' 0 3
  lgtm run kernels.py scale '["0.5", "inf"]' -2.0
  lgtm run spmv.py lib.spmv '{"rows": 1, "ptr": [0, 1], "ind": [0], "val": [2.5]}' '[4]' '[0]'
  lgtm run norm.c norm '[3, -4]' 2`,
		Args:              needs(2, many, "name a file and a function in it"),
		ValidArgsFunction: pythonFiles,
		Run: func(c *cobra.Command, args []string) {
			a.status = a.session.Run(c.Context(), args[0], args[1], args[2:])
		},
	}
	command.Flags().SetInterspersed(false) // -1 is an argument
	return command
}

func (a *app) python() *cobra.Command {
	var to export.Destination
	command := &cobra.Command{
		Use:   "python -o DIR",
		Short: "Write the Python package that specs import, as DIR/lgtm",
		Example: `  lgtm python -o vendor && PYTHONPATH=vendor python3 kernels.py
  lgtm python -o "$(python3 -m site --user-site)"`,
		Args: needs(0, 0, "name the folder with -o"),
		Run:  func(c *cobra.Command, _ []string) { a.status = a.session.Python(c.Context(), to) },
	}
	destinationFlags(command, &to)
	return command
}

const many = math.MaxInt

func needs(least, most int, advice string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return errors.New(advice)
		case len(args) > most:
			return fmt.Errorf("unexpected argument %q: %s", args[most], advice)
		}
		return nil
	}
}
