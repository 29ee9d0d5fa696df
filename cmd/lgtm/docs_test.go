package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)(?: title=\"(.+?)\")?\n(.*?)^```$")

// TestExamplesOfTheManual follows each page as a reader would. A python or c block is
// added to the file that its title names, a diff block edits that file, and a
// console block is run. Blocks of other kinds are only read.
func TestExamplesOfTheManual(t *testing.T) {
	need(t, "coqc")
	for _, page := range []string{"README.md", "docs/tutorial.md", "docs/by-hand.md", "docs/c.md"} {
		t.Run(filepath.Base(page), func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join(checkout, page))
			must(t, err)
			u, files, commands := newUser(t), map[string]string{}, 0
			for _, block := range fencedBlock.FindAllStringSubmatch(string(text), -1) {
				switch kind, file, body := block[1], block[2], block[3]; kind {
				case "python", "c":
					if files[file] != "" {
						body = u.read(file) + "\n\n" + body
					}
					files[file] = body
					u.write(file, body)
				case "diff":
					u.replace(file, sideOfDiff(body, '+'), sideOfDiff(body, '-'))
				case "console":
					commands += u.followSession(body)
				}
			}
			if shown := strings.Count(string(text), "\n$ "); commands == 0 || commands != shown {
				t.Errorf("ran %d of the page's %d commands", commands, shown)
			}
		})
	}
}

// sideOfDiff is the text of a diff without the lines that have the mark.
func sideOfDiff(diff string, without byte) string {
	var side strings.Builder
	for line := range strings.Lines(diff) {
		if line[0] != without {
			side.WriteString(line[1:])
		}
	}
	return side.String()
}

// followSession runs each command after a "$ ", and counts them. It compares
// standard output only, since what else is said depends on the cache.
func (u *user) followSession(session string) int {
	steps := strings.Split("\n"+session, "\n$ ")[1:]
	for _, step := range steps {
		command, shown, _ := strings.Cut(strings.TrimRight(step, "\n")+"\n", "\n")
		got := u.run("sh", "-c", command)
		failureShown := regexp.MustCompile(`\b(refuted|unknown|deferred)\b`).MatchString(shown)
		if got.status != 0 && (got.status != 1 || !failureShown) || !outputPattern(shown).MatchString(got.out) {
			u.Errorf("$ %s\nThe page shows:\n%sThe status is %d, and the output:\n%s%s", command, shown, got.status, got.out, got.err)
		}
	}
	return len(steps)
}

// outputPattern matches the output shown, in which a line "..." stands for any lines.
func outputPattern(shown string) *regexp.Regexp {
	var pattern strings.Builder
	for line := range strings.Lines(shown) {
		if strings.TrimSpace(line) == "..." {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(regexp.QuoteMeta(line))
		}
	}
	return regexp.MustCompile("^" + pattern.String() + "$")
}

var localLink = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]+))?\)`)

func TestLinksOfTheManualLeadSomewhere(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join(checkout, "docs", "*.md"))
	must(t, err)
	for _, page := range append(pages, filepath.Join(checkout, "README.md")) {
		text, err := os.ReadFile(page)
		must(t, err)
		for _, link := range localLink.FindAllStringSubmatch(fencedBlock.ReplaceAllString(string(text), ""), -1) {
			target := page
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(page), link[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if link[2] != "" && !hasHeading(t, target, link[2]) {
				t.Errorf("%s: %s has no heading %s", page, target, link[2])
			}
		}
	}
}

func hasHeading(t *testing.T, page, anchor string) bool {
	text, err := os.ReadFile(page)
	must(t, err)
	return regexp.MustCompile(`(?mi)^#+ ` + strings.ReplaceAll(regexp.QuoteMeta(anchor), "-", "[ -]") + `$`).Match(text)
}
