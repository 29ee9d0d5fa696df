package coqc

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// Starting Coq and auditing cost more than most proofs do, so modules are checked in
// bundles. Coq's memory grows with the text, which limits their size.
const (
	minBundleBytes = 60_000 // less is not worth a process of its own
	maxBundleBytes = 500_000
)

// acceptance is the file whose presence in the cache says that a claim was checked and audited.
const acceptance = "accepted"

// CheckTogether gives the error of each claim as Check would, from fewer processes. The
// modules must share a prefix. They can see each other's names, so they must be lgtm's own.
func (b *Builder) CheckTogether(claims []Claim) []error {
	var open []int
	for i, claim := range claims {
		key, afresh := b.acceptanceKey(claim)
		if _, known := b.cache.read(key, acceptance); afresh || !known {
			open = append(open, i)
		}
	}
	errs := make([]error, len(claims))
	var running sync.WaitGroup
	for _, bundle := range b.divide(claims, open) {
		running.Add(1)
		go func() {
			defer running.Done()
			if !b.accepts(pick(claims, bundle)) { // each file alone then tells its own place and cause
				for i, finding := range b.Check(pick(claims, bundle)).Findings {
					errs[bundle[i]] = finding.Err
				}
			}
		}()
	}
	running.Wait()
	return errs
}

// acceptanceKey is a hash of all that bears on a claim.
func (b *Builder) acceptanceKey(claim Claim) (key string, afresh bool) {
	units, err := b.closure(claim.Module)
	inputs := []string{b.tool.identity, auditOf([]Claim{claim}), strings.Join(AllowedAxioms, " ")}
	for _, u := range units {
		inputs, afresh = append(inputs, u.Module, u.Text), afresh || u.Afresh
	}
	return digest(inputs...)[:keyLength], afresh || err != nil
}

// divide cuts the chosen claims into bundles of about one size, and enough of them to keep all jobs busy.
func (b *Builder) divide(claims []Claim, chosen []int) (bundles [][]int) {
	sizes, total := map[int]int{}, 0
	for _, i := range chosen {
		if units, _ := b.closure(claims[i].Module); len(units) > 0 {
			sizes[i] = len(units[len(units)-1].Text)
		}
		total += sizes[i]
	}
	count := max(total/maxBundleBytes+1, min(cap(b.slots), total/minBundleBytes))
	bundles, before := make([][]int, count), 0
	for _, i := range chosen {
		middle := (before + sizes[i]/2) * count / (total + 1)
		bundles[middle], before = append(bundles[middle], i), before+sizes[i]
	}
	return slices.DeleteFunc(bundles, func(bundle []int) bool { return len(bundle) == 0 })
}

// accepts reports whether one run of Coq checks and audits all the claims, and records that in the cache.
func (b *Builder) accepts(claims []Claim) bool {
	source, err := b.bundle(claims)
	if err != nil {
		return false
	}
	b.Add(source)
	compiled, err := b.Build(source.Module)
	if err == nil {
		_, err = allowedOnly(compiled.Output)
	}
	if err != nil {
		return false
	}
	for _, claim := range claims {
		if key, afresh := b.acceptanceKey(claim); !afresh {
			// Without its entry, a claim is only checked again the next time.
			_, _ = b.cache.fetch(b.ctx, key, acceptance, func(dir string) (string, error) {
				return "", os.WriteFile(filepath.Join(dir, acceptance), nil, 0o644)
			})
		}
	}
	return true
}

// bundle is one file with the claims' modules, those of the same prefix that they require, and the audit.
func (b *Builder) bundle(claims []Claim) (Source, error) {
	modules := make([]string, len(claims))
	for i, claim := range claims {
		modules[i] = claim.Module
	}
	units, err := b.closure(modules...)
	prefix, first := Split(modules[0])
	var outside []string
	var inside strings.Builder
	for _, u := range units {
		name, ours := strings.CutPrefix(u.Module, prefix+".")
		if !ours {
			continue
		}
		text := u.Text
		for _, needed := range u.requires {
			if strings.HasPrefix(needed, prefix+".") {
				text = strings.Replace(text, "\nRequire "+needed+".\n", "\n", 1)
			} else {
				outside = append(outside, needed)
			}
		}
		fmt.Fprintf(&inside, "Module %s.\n%s\nEnd %[1]s.\n", name, text)
	}
	text := fmt.Sprintf("%s%sModule %s.\n%sEnd %[3]s.\n%[5]s", quiet, require(outside), prefix, &inside, auditOf(claims))
	return Source{Module: "Bundle_" + digest(text)[:8] + "." + first, Text: text, Afresh: true}, err
}
