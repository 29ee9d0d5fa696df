//go:build !unix

package coqc

import "os/exec"

// killWithChildren keeps the default where there are no process groups.
func killWithChildren(*exec.Cmd) {}
