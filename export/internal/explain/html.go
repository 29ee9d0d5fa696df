package explain

import (
	_ "embed"
	"fmt"
	"html/template"
	"path/filepath"
	"slices"
	"strings"

	"lgtm/kernel/lang"
)

//go:embed page.html
var page string

func (o *Outline) html(unfold bool) (string, error) {
	files := []*lang.File{o.Spec.Pos.File}
	var gather func([]*Item)
	gather = func(items []*Item) {
		for _, item := range items {
			if file := item.Pos.File; file != nil && !slices.Contains(files, file) {
				files = append(files, file)
			}
			gather(item.Items)
		}
	}
	gather(o.Items)
	anchor := func(file *lang.File, line int) string { return fmt.Sprintf("f%d-%d", slices.Index(files, file), line) }
	t, err := template.New("page").Funcs(template.FuncMap{
		"anchor":     anchor,
		"next":       func(i int) int { return i + 1 },
		"base":       filepath.Base,
		"files":      func() []*lang.File { return files },
		"hintsTitle": func() string { return hintsTitle },
		"isOpen":     func(item *Item) bool { return unfold || !item.Routine },
	}).Parse(page)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	err = t.Execute(&out, o)
	return out.String(), err
}
