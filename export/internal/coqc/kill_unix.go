//go:build unix

package coqc

import (
	"os/exec"
	"syscall"
)

// killWithChildren makes cancellation reach a compiler that sits behind a wrapper script.
func killWithChildren(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
}
