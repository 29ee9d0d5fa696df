package report

import (
	"strings"

	"lgtm/kernel"
)

type jsonObligation struct {
	File    string   `json:"file"`
	Line    int      `json:"line"`
	What    string   `json:"what"`
	Formula string   `json:"formula,omitempty"`
	Given   []string `json:"given,omitempty"`
	Advice  string   `json:"advice,omitempty"`
}

func obligationJSON(o *kernel.Obligation) *jsonObligation {
	return &jsonObligation{pathOf(o.Pos), o.Pos.Line, o.What, o.Formula, o.Given, o.Advice}
}

func obligation(o *kernel.Obligation) string {
	text := at(o.Pos, o.What)
	if o.Formula != "" {
		text += "to prove:\n" + Indent(o.Formula)
	}
	if len(o.Given) > 0 {
		text += "given the precondition and:\n" + Indent(strings.Join(o.Given, "\n"))
	}
	if o.Advice != "" {
		text += "what would help: " + o.Advice + "\n"
	}
	return text
}
