// Package casestudies embeds the kernels of the paper's evaluation and its published figures.
package casestudies

import "embed"

// Table holds table/*.py.
//
//go:embed table/*.py
var Table embed.FS

// Published is the paper's evaluation table, in TOML.
//
//go:embed published.toml
var Published []byte
