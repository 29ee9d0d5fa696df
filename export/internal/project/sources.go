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

// sourceFolders copies source files so that those that were side by side still are.
type sourceFolders struct {
	tree    Tree
	several bool
	folders map[string]string // from the user's folder to the project's
	taken   batch.Names
	copied  map[string]string // from the user's file to the project's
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
	if s.several && s.folders[folder] == "" {
		s.folders[folder] = s.taken.Take(portable(filepath.Base(folder)))
	}
	base := portable(filepath.Base(place)) // a link's own name may be that of an import
	name := path.Join(sourcesDir, s.folders[folder], path.Dir(file.Module), base)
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
