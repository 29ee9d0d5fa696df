package report

import (
	"bytes"
	"encoding/json"
	"io"

	"lgtm/export/internal/batch"
	"lgtm/kernel"
	"lgtm/kernel/lang"
)

const jsonVersion = 1

type jsonReport struct {
	Version  int          `json:"version"`
	Results  []jsonResult `json:"results"`
	Errors   []jsonError  `json:"errors"`
	Warnings []jsonError  `json:"warnings"`
}

type jsonResult struct {
	File           string              `json:"file"`
	Spec           string              `json:"spec"`
	Line           int                 `json:"line"`
	Verdict        kernel.Verdict      `json:"verdict"`
	Assumes        []string            `json:"assumes"`
	Coq            batch.CoqStatus     `json:"coq"`
	CoqMessage     string              `json:"coq_message,omitempty"`
	Rules          []string            `json:"rules"`
	Uses           []string            `json:"uses"`
	ByHand         []string            `json:"by_hand"`
	Unfinished     string              `json:"unfinished,omitempty"`
	Hints          int                 `json:"hints"`
	Example        object              `json:"example,omitzero"`
	Counterexample *jsonCounterexample `json:"counterexample,omitempty"`
	Clash          []int               `json:"clash,omitempty"`
	Open           *jsonObligation     `json:"open,omitempty"`
}

type jsonCounterexample struct {
	Args    object    `json:"args"`
	File    string    `json:"file"`
	Line    int       `json:"line"`
	Reason  string    `json:"reason"`
	Results object    `json:"results"`
	Command string    `json:"command"`
	Advice  string    `json:"advice,omitempty"`
	Empty   object    `json:"empty,omitempty"`
	Main    *jsonMain `json:"main,omitempty"`
}

type jsonMain struct {
	File    string `json:"file"`
	Source  string `json:"source"`
	Command string `json:"command"`
	Note    string `json:"note,omitempty"`
}

type jsonError struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
}

// object is a JSON object that keeps the order of its members.
type object []kernel.Named

func (o object) MarshalJSON() ([]byte, error) {
	members := make([][]byte, len(o))
	for i, member := range o {
		name, err := json.Marshal(member.Name)
		if err != nil {
			return nil, err
		}
		members[i] = append(append(name, ':'), kernel.JSON(member.Value)...)
	}
	return []byte("{" + string(bytes.Join(members, []byte(","))) + "}"), nil
}

func arguments(spec *lang.Spec, values []lang.Value) object {
	if values == nil {
		return nil
	}
	return kernel.Arguments(spec, values)
}

func pathOf(pos lang.Pos) string {
	if pos.File == nil {
		return ""
	}
	return pos.File.Path
}

// Uses are the names of the lemmas that a proof applies.
func Uses(r *kernel.Result) []string {
	names := []string{}
	for _, used := range r.Uses {
		names = append(names, used.Spec.Name)
	}
	return names
}

// Assumes lists how a spec idealises the machine. It is never nil.
func Assumes(spec *lang.Spec) []string { return append([]string{}, spec.Assumes()...) }

func resultJSON(entry *batch.Entry) jsonResult {
	spec, r := entry.Spec, entry.Result
	result := jsonResult{
		File: pathOf(spec.Pos), Spec: spec.Name, Line: spec.Pos.Line, Verdict: r.Verdict,
		Assumes: Assumes(spec), ByHand: batch.ByHand(r), Unfinished: entry.Unfinished,
		Coq: entry.Coq, CoqMessage: entry.CoqMessage,
		Rules: append([]string{}, r.Rules...), Uses: Uses(r), Hints: spec.HintLines, Example: arguments(spec, r.Example),
	}
	if c := r.Counterexample; c != nil {
		result.Counterexample = &jsonCounterexample{
			arguments(spec, c.Args), pathOf(c.Pos), c.Pos.Line, c.Reason, c.Results, replayCommand(spec, c), remedy(c), c.Arbitrary, nil,
		}
		if m := c.Main; m != nil {
			result.Counterexample.Main = &jsonMain{m.File, m.Source, mainCommand(m), m.Note}
		}
	}
	for _, pos := range r.Clash {
		result.Clash = append(result.Clash, pos.Line)
	}
	if o := r.Open; o != nil {
		result.Open = obligationJSON(o)
	}
	return result
}

// JSON writes the verdicts and the errors as one object.
func JSON(w io.Writer, entries []*batch.Entry, errs []kernel.Error) error {
	whole := jsonReport{jsonVersion, []jsonResult{}, []jsonError{}, []jsonError{}}
	for _, entry := range entries {
		whole.Results = append(whole.Results, resultJSON(entry))
	}
	for _, e := range errs {
		encoded := jsonError{pathOf(e.Pos), e.Pos.Line, e.Pos.Column, e.Message}
		if e.Warning {
			whole.Warnings = append(whole.Warnings, encoded)
		} else {
			whole.Errors = append(whole.Errors, encoded)
		}
	}
	return Encode(w, whole)
}

// Encode writes any value as indented JSON.
func Encode(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
