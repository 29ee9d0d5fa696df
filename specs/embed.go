// Package specs embeds the Python package lgtm: the vocabulary of specs and the storage formats.
package specs

import "embed"

// Files holds the modules of the package, under lgtm/.
//
//go:embed lgtm/__init__.py lgtm/arrays.py lgtm/exact.py lgtm/formats.py lgtm/routines.py
//go:embed lgtm/native.py lgtm/native_child.py
var Files embed.FS
