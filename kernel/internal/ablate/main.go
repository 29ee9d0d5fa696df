// Ablate switches each guesser off in turn, and names the specs that are then not proved.
// It gives the search no lemmas, so that each spec stands alone.
package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/infer"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/internal/search"
	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

func main() {
	var names []string
	command := &cobra.Command{
		Use: "guessers FILE...", Short: "Name the specs that are lost without each guesser", Args: cobra.MinimumNArgs(1), SilenceUsage: true,
		RunE: func(_ *cobra.Command, paths []string) error { return ablate(names, paths) },
	}
	command.Flags().StringSliceVar(&names, "only", infer.Guessers(), "the guessers to switch off")
	if command.Execute() != nil {
		os.Exit(2)
	}
}

func ablate(guessers, paths []string) error {
	var specs []*lang.Spec
	for _, path := range paths {
		file, errs := front.NewLoader().Load(path)
		if front.Failed(errs) {
			return errs[0]
		}
		specs = append(specs, file.Specs...)
	}
	baseline := proveEach(specs, "")
	fmt.Println("| guesser | taken by | lost | specs that are lost |\n| --- | --: | --: | --- |")
	for _, guesser := range guessers {
		if !slices.Contains(infer.Guessers(), guesser) {
			return fmt.Errorf("there is no guesser %s", guesser)
		}
		var takers []*lang.Spec
		for i, outcome := range baseline {
			if slices.Contains(outcome.Guessers, guesser) {
				takers = append(takers, specs[i])
			}
		}
		var lost []string
		for i, outcome := range proveEach(takers, guesser) {
			if outcome.Failure != nil {
				lost = append(lost, filepath.Base(takers[i].Pos.File.Path)+":"+takers[i].Name)
			}
		}
		fmt.Printf("| %s | %d | %d | %s |\n", guesser, len(takers), len(lost), strings.Join(lost, " "))
	}
	return nil
}

func proveEach(specs []*lang.Spec, without string) []search.Outcome {
	outcomes := make([]search.Outcome, len(specs))
	var group errgroup.Group
	group.SetLimit(runtime.NumCPU())
	for i, spec := range specs {
		group.Go(func() error {
			outcomes[i].Failure = &search.Failure{}
			if claim, err := rules.NewClaim(spec); err == nil {
				outcome := search.ProveWithout(without, claim, nil, refute.Samples(spec, search.SampleCount))
				outcomes[i] = search.Outcome{Failure: outcome.Failure, Guessers: outcome.Guessers} // derivations are large
			}
			return nil
		})
	}
	_ = group.Wait() // no job gives an error
	return outcomes
}
