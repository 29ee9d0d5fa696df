package coqc

import (
	"slices"
	"strings"
	"testing"
)

func TestScreenFindsCommandsWhateverStandsBeforeThem(t *testing.T) {
	const write, assume = `Redirect "f" Print nat.`, "Hypo" + "thesis"
	for text, want := range map[string][]Vice{
		"Goal True. 1:{ " + write + " exact I. } Qed.":                              {Unsafe},
		"Goal True. refine ?[g]. [g] : { " + write:                                  {Unsafe},
		"Goal True. - + { Time (* *) " + write:                                      {Unsafe},
		`Timeout 0xaLoad "f".`:                                                      {Unsafe},
		`#[local] Set Dump Arith "f".`:                                              {Unsafe},
		`Notation "a +(* b" := (a + b) (at level 1).`:                               {Unsafe},
		"Goal False. all: { Ad" + "mitted.":                                         {Admits},
		assume + " h : False.":                                                      {Assumes},
		"Section S. End S. Context (h : False).":                                    {Assumes},
		"Section S. " + assume + " h : False. End S.":                               nil,
		"Definition Load (Cd : Z) := a.{Cd}. { intros Load. }":                      nil,
		`(* ` + write + ` *) Check "` + strings.ReplaceAll(write, `"`, `""`) + `".`: nil,
	} {
		var got []Vice
		for _, offence := range Screen(text) {
			got = append(got, offence.Vice)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s\ngives %v, want %v", text, got, want)
		}
	}
}
