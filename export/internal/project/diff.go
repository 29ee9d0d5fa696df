package project

import (
	"fmt"
	"strings"

	"github.com/sergi/go-diff/diffmatchpatch"
)

const contextLines = 3

var diffMarks = map[diffmatchpatch.Operation]string{
	diffmatchpatch.DiffEqual: " ", diffmatchpatch.DiffDelete: "-", diffmatchpatch.DiffInsert: "+",
}

// markedLines are the lines of both texts, each after its mark.
func markedLines(old, new string) []string {
	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0 // a time limit would make the result depend on the machine
	oldCodes, newCodes, table := differ.DiffLinesToRunes(old, new)
	var lines []string
	for _, diff := range differ.DiffCharsToLines(differ.DiffMainRunes(oldCodes, newCodes, false), table) {
		for line := range strings.Lines(diff.Text) {
			if !strings.HasSuffix(line, "\n") {
				line += "\n\\ No newline at end of file\n"
			}
			lines = append(lines, diffMarks[diff.Type]+line)
		}
	}
	return lines
}

// unified is a change in the form that `patch -p1` applies inside the project.
func unified(c change) string {
	var out strings.Builder
	fmt.Fprintf(&out, "--- %s\n+++ %s\n", diffLabel("a/", c.path, c.old), diffLabel("b/", c.path, c.new))
	lines := markedLines(string(c.old), string(c.new))
	shown := make([]bool, len(lines))
	for i, line := range lines {
		for j := max(i-contextLines, 0); line[0] != ' ' && j <= min(i+contextLines, len(lines)-1); j++ {
			shown[j] = true
		}
	}
	oldLine, newLine := 0, 0
	for start, end := 0, 0; start < len(lines); start = end {
		oldStart, newStart := oldLine, newLine
		for ; end < len(lines) && shown[end] == shown[start]; end++ {
			if lines[end][0] != '+' {
				oldLine++
			}
			if lines[end][0] != '-' {
				newLine++
			}
		}
		if shown[start] {
			fmt.Fprintf(&out, "@@ -%s +%s @@\n%s", span(oldStart, oldLine), span(newStart, newLine), strings.Join(lines[start:end], ""))
		}
	}
	return out.String()
}

func diffLabel(side, path string, content []byte) string {
	switch {
	case content == nil:
		return "/dev/null"
	case strings.Contains(path, " "):
		return side + path + "\t" // or patch would end the name at the space
	}
	return side + path
}

// span names the lines after before, up to last. An empty span goes by the line before it.
func span(before, last int) string { return fmt.Sprintf("%d,%d", min(before+1, last), last-before) }
