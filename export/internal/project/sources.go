package project

import (
	"path"
	"path/filepath"
	"slices"

	"lgtm/export/internal/batch"
	"lgtm/kernel/lang"
)

// folderOf is the folder of a file, or of the script that imports it through a package or the search path.
func folderOf(file *lang.File) string {
	if file.Module != "" {
		return batch.Identity(&lang.File{Path: file.Home + "."})
	}
	return filepath.Dir(batch.Place(file))
}

func foldersOf(entries []*batch.Entry) map[string]bool {
	folders := map[string]bool{}
	for _, entry := range entries {
		if file := entry.Spec.Pos.File; !file.BuiltIn {
			folders[folderOf(file)] = true
		}
	}
	return folders
}

// withImports lists the user's files among these and all that they may import.
func withImports(files ...*lang.File) (all []*lang.File) {
	for seen := map[*lang.File]bool{}; len(files) > 0; files = files[1:] {
		if file := files[0]; !seen[file] && !file.BuiltIn {
			seen[file], all, files = true, append(all, file), slices.Concat(files, file.Imports, file.Needs)
		}
	}
	return all
}

// sourceFolders copies source files so that those that were side by side still are.
type sourceFolders struct {
	tree    Tree
	several bool
	files   []*lang.File
	climbs  map[string]int    // how far above each of the user's folders C is looked for
	folders map[string]string // from the user's folder to the project's
	taken   batch.Names
	copied  map[string]string // from the user's file to the project's
}

func newSourceFolders(tree Tree, entries []*batch.Entry) *sourceFolders {
	s := &sourceFolders{
		tree: tree, several: len(foldersOf(entries)) > 1,
		climbs: map[string]int{}, folders: map[string]string{}, taken: batch.Names{}, copied: map[string]string{},
	}
	for _, entry := range entries {
		s.files = append(s.files, entry.Spec.Pos.File)
	}
	s.files = withImports(s.files...)
	for _, file := range s.files {
		s.climbs[folderOf(file)] = max(s.climbs[folderOf(file)], climb(file))
	}
	return s
}

// folder is where one of the user's lies below sourcesDir. It keeps as many of its parents as load_c goes up through.
func (s *sourceFolders) folder(users string) string {
	if _, known := s.folders[users]; !known {
		top, below := users, ""
		for range s.climbs[users] {
			top, below = filepath.Dir(top), path.Join(portable(filepath.Base(top)), below)
		}
		if s.several {
			below = path.Join(s.taken.Take(portable(filepath.Base(top))), below)
		}
		s.folders[users] = below
	}
	return s.folders[users]
}

// add copies a file and those that it imports, and gives its path in the project.
func (s *sourceFolders) add(file *lang.File) string {
	if file.BuiltIn {
		return pythonDir + "/" + file.Path
	}
	place := batch.Place(file)
	folder := folderOf(file)
	if file.Module != "" {
		place = filepath.Join(folder, file.Module) // where it would lie if there were no search path
	}
	if name, ok := s.copied[place]; ok {
		return name
	}
	base := portable(filepath.Base(place)) // a link's own name may be that of an import
	name := path.Join(sourcesDir, s.folder(folder), path.Dir(file.Module), base)
	for s.tree[name] != nil {
		base = "_" + base
		name = path.Join(path.Dir(name), base)
	}
	s.copied[place], s.tree[name] = name, file.Raw
	for _, imported := range slices.Concat(file.Imports, file.Needs) {
		s.add(imported)
	}
	return name
}
