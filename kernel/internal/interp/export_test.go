package interp

import "lgtm/kernel/lang"

// Source writes an expression in the syntax of the input.
func Source(e *lang.Expr) string { return printer{}.written(e) }
