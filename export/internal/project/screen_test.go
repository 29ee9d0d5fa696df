package project

import (
	"strings"
	"testing"
)

func TestScreenFindsCommandsWhateverStandsBeforeThem(t *testing.T) {
	const write, assume = `Redirect "f" Print nat.`, "Hypo" + "thesis"
	for text, want := range map[string]Cause{
		"Goal True. 1:{ " + write + " exact I. } Qed.":                              UnsafeCommand,
		"Goal True. refine ?[g]. [g] : { " + write:                                  UnsafeCommand,
		"Goal True. - + { Time (* *) " + write:                                      UnsafeCommand,
		`Timeout 0xaLoad "f".`:                                                      UnsafeCommand,
		`#[local] Set Dump Arith "f".`:                                              UnsafeCommand,
		`Notation "a +(* b" := (a + b) (at level 1).`:                               UnsafeCommand,
		"Goal False. all: { Ad" + "mitted.":                                         AdmittedProof,
		assume + " h : False.":                                                      AddedAxiom,
		"Section S. End S. Context (h : False).":                                    AddedAxiom,
		"Section S. " + assume + " h : False. End S.":                               "",
		"Definition Load (Cd : Z) := a.{Cd}. { intros Load. }":                      "",
		`(* ` + write + ` *) Check "` + strings.ReplaceAll(write, `"`, `""`) + `".`: "",
	} {
		c, got := &Claim{}, Cause("")
		if c.screen(text); c.Fault != nil {
			got = c.Fault.Cause
		}
		if got != want {
			t.Errorf("%s\ngives %q, want %q", text, got, want)
		}
	}
}
