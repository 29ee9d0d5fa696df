package front

import (
	"path/filepath"
	"slices"

	"lgtm/kernel/internal/cfront"
	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/lang"
)

// call describes a run of an instance, with what a compiler needs to build it.
func (lib *cLibrary) call(function *csyntax.Function, request cfront.Request, in *cfront.Instance) *lang.CCall {
	located := func(path string) string {
		if filepath.IsAbs(path) {
			return filepath.Clean(path)
		}
		return filepath.Join(lib.options.Folder, path)
	}
	call := lib.Call(function, request, in)
	call.Files = lang.CFiles{
		Include: each(lib.options.Include, located), Define: lib.options.Define, HasMain: slices.Contains(lib.program.Names(), "main"),
	}
	paths := each(lib.options.Paths, located)
	call.Files.Unit = paths[function.Unit]
	for _, path := range paths {
		if path != call.Files.Unit && !slices.Contains(call.Files.Others, path) {
			call.Files.Others = append(call.Files.Others, path)
		}
	}
	return call
}
