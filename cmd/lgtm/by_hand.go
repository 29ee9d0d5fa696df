package main

import "github.com/spf13/cobra"

func (a *app) scaffold() *cobra.Command {
	var spec string
	command := &cobra.Command{
		Use:   "scaffold FILE [--spec NAME]",
		Short: "Print a Coq file to start a proof by hand from",
		Long: `For a spec marked @spec(proof="FILE.v"), print a Coq file to start its proof from.
For a spec whose verdict is unknown, print the goal that stayed open as a lemma
to prove by hand, with the hint that applies it.`,
		Example:           "  lgtm scaffold kernels.py --spec cubes_add_up > cubes.v",
		Args:              needs(1, 1, "name one file"),
		ValidArgsFunction: pythonFiles,
		Run:               func(c *cobra.Command, args []string) { a.status = a.session.Scaffold(c.Context(), args[0], spec) },
	}
	command.Flags().StringVar(&spec, "spec", "", "the `name` of the spec, if the file has several")
	return command
}

func (a *app) editor() *cobra.Command {
	command := &cobra.Command{
		Use:   "editor FILE",
		Short: "Ready the folder of a file for an editor's Coq plug-in",
		Long: `Compile the Coq library and the goals of the file's proofs by hand into the folder
.lgtm beside it, and write a _CoqProject that points there. Run it again after
a spec has changed.`,
		Example:           "  lgtm editor kernels.py",
		Args:              needs(1, 1, "name one file"),
		ValidArgsFunction: pythonFiles,
		Run:               func(c *cobra.Command, args []string) { a.status = a.session.Editor(c.Context(), args[0]) },
	}
	a.jobsFlag(command)
	a.compilerFlag(command)
	return command
}
