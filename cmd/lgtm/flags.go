package main

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"lgtm/export"
)

var pythonFiles = cobra.FixedCompletions([]string{"py"}, cobra.ShellCompDirectiveFilterFileExt)

// register checks for the errors that only a misspelt flag name in this package can cause.
func register(err error) {
	if err != nil {
		panic(err)
	}
}

func specFlag(command *cobra.Command, specs *[]string) {
	command.Flags().StringSliceVar(specs, "spec", nil, "take only the spec of this `name`; may be repeated")
}

func destinationFlags(command *cobra.Command, to *export.Destination) {
	command.Flags().StringVarP(&to.Dir, "output", "o", "", "the `folder` to write")
	command.Flags().BoolVar(&to.Check, "check", false, "write nothing, and show a diff if the folder is out of date")
	command.Flags().BoolVar(&to.Force, "force", false, "overwrite files that were edited, or that lgtm did not write")
	command.MarkFlagsMutuallyExclusive("check", "force")
	register(command.MarkFlagDirname("output"))
	command.PreRunE = func(*cobra.Command, []string) error {
		if to.Dir == "" {
			return errors.New("name the folder to write with -o")
		}
		return nil
	}
}

func (a *app) compilerFlag(command *cobra.Command) {
	command.Flags().StringVar(&a.session.Coqc, "coqc", "", "the Coq `compiler` (default $LGTM_COQC, else coqc, else rocq)")
}

func (a *app) pathFlag(command *cobra.Command) {
	command.Flags().StringArrayVar(&a.session.Path, "path", nil, "also look for imports in this `folder`; may be repeated")
	register(command.MarkFlagDirname("path"))
}

func (a *app) cacheFlag(command *cobra.Command) {
	command.Flags().BoolVar(&a.session.NoCache, "no-cache", false, "check certificates again even if they are unchanged")
}

func (a *app) jobsFlag(command *cobra.Command) {
	a.session.Jobs = runtime.GOMAXPROCS(0)
	command.Flags().VarP((*positive)(&a.session.Jobs), "jobs", "j", "how many jobs to run at a time")
}

type positive int

func (p *positive) String() string { return strconv.Itoa(int(*p)) }
func (p *positive) Type() string   { return "number" }

func (p *positive) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return errors.New("it must be a whole number, 1 or more")
	}
	*p = positive(n)
	return nil
}

type choice struct {
	value   string
	allowed []string
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return strings.Join(c.allowed, "|") }

func (c *choice) Set(text string) error {
	if !slices.Contains(c.allowed, text) {
		return fmt.Errorf("it must be one of %s", strings.Join(c.allowed, ", "))
	}
	c.value = text
	return nil
}

// formatFlag adds --format, with the first of formats as its default.
func formatFlag(command *cobra.Command, formats []string) *choice {
	format := &choice{formats[0], formats}
	command.Flags().Var(format, "format", "the form of the output")
	register(command.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp)))
	return format
}
