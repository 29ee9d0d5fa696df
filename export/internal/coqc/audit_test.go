package coqc

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// No scan of the text comes before this audit.
func TestTheTermThatMeetsTheStatementIsAudited(t *testing.T) {
	const assume, accepted = "Hypo" + "thesis", Stage(255)
	cases := []struct {
		text  string
		stage Stage
	}{
		{"Theorem t : 1 = 2 -> False. Proof. discriminate. Qed.", accepted},
		{"Class Given := given : 1 <> 2.\nTheorem t {g : Given} : 1 <> 2. Proof. exact g. Qed.\n" +
			assume + " assumed : Given.\n#[global] Existing Instance assumed.", Comparison},
		{assume + " assumed : 1 <> 2.\nNotation t := ltac:(exact assumed) (only parsing).", Lookup},
		{assume + " assumed : 1 <> 2.\nDefinition t := assumed.\nGlobal Set Printing Depth 1.", Assumptions},
		{"Definition claim'0'0 := True.\nModule Claim0. Definition claim'0'0 := True. End Claim0.\nDefinition t := I.", Comparison},
		{"Definition other := I.", Lookup},
	}
	b := newWorkshop(t).builder()
	var claims []Claim
	for i, c := range cases {
		module := fmt.Sprint("P.M", i)
		b.Add(Source{Module: module, Text: c.text})
		claims = append(claims, Claim{module, []string{"t"}, map[string]string{"t": "not same"}, "From Coq Require Import ZArith.\nDefinition same := 1 = 2."})
	}
	for i, finding := range b.Check(claims).Findings {
		stage, rejection := accepted, (*Rejection)(nil)
		if errors.As(finding.Err, &rejection) {
			stage = rejection.Stage
		}
		if stage != cases[i].stage || (finding.Err == nil) != (stage == accepted) {
			t.Errorf("%q: stage %d: %v", cases[i].text, stage, finding.Err)
		}
	}
}

func TestCheckTogetherStartsCoqOnceAndNamesTheCulprits(t *testing.T) {
	w := newWorkshop(t)
	sources := []Source{
		{Module: "L.A", Text: "Definition a := 1."},
		{Module: "P.lemma", Text: "From L Require Import A.\nTheorem t : a = 1. Proof. reflexivity. Qed."},
		{Module: "P.user", Text: "From L Require A.\nRequire P.lemma.\nDefinition t := P.lemma.t."},
		{Module: "P.other", Text: "From Coq Require Import ZArith.\nDefinition t := I."},
	}
	check := func() (complaints []string) {
		var claims []Claim
		for _, source := range sources[1:] {
			claims = append(claims, Claim{Module: source.Module, Theorems: []string{"t"}})
		}
		w.compiled = nil
		for _, err := range w.builder(sources...).CheckTogether(claims) {
			culprit, rejection := "", (*Rejection)(nil)
			if errors.As(err, &rejection) {
				culprit = rejection.Module
			} else {
				must(t, err)
			}
			complaints = append(complaints, culprit)
		}
		return complaints
	}
	expect := func(runs int, culprits ...string) {
		t.Helper()
		if got := check(); !slices.Equal(got, culprits) || runs >= 0 && len(w.compiled) != runs {
			t.Errorf("blamed %q after compiling %v", got, w.compiled)
		}
	}
	expect(2, "", "", "")
	expect(0, "", "", "")
	sources[3].Afresh = true
	expect(1, "", "", "")
	sources[0].Text = "Definition a := 2."
	expect(-1, "P.lemma", "P.lemma", "")
	sources[1].Text = strings.Replace(sources[1].Text, "reflexivity. Qed.", "Ad"+"mitted.", 1)
	expect(-1, "P.lemma", "P.user", "")
}
