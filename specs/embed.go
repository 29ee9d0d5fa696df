// Package specs embeds the Python package lgtm: the vocabulary of specs and the storage formats.
package specs

import "embed"

// Files holds the modules of the package, under lgtm/.
//
//go:embed lgtm/__init__.py lgtm/arrays.py lgtm/exact.py lgtm/formats.py lgtm/routines.py
var Files embed.FS
