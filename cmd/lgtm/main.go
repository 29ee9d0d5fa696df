// Command lgtm proves sparse-array kernels correct and exports the proofs to Coq.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"lgtm/export"
)

func main() { os.Exit(int(run())) }

func run() export.Status {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	app := &app{session: export.Session{Out: os.Stdout, Err: os.Stderr}}
	command, err := app.root().ExecuteContextC(ctx)
	if err != nil {
		// The flags may not have been parsed as far as --json.
		app.session.JSON = command.Name() == "verify" && (app.session.JSON || slices.Contains(os.Args, "--json"))
		return app.session.Fail(fmt.Errorf("%w\nSee `%s --help`", err, command.CommandPath()))
	}
	return app.status
}
