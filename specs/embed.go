// Package specs embeds the Python package lgtm: the vocabulary of specs and the storage formats.
package specs

import "embed"

// Files holds lgtm/__init__.py, lgtm/exact.py and lgtm/formats.py.
//
//go:embed lgtm/__init__.py lgtm/exact.py lgtm/formats.py
var Files embed.FS
