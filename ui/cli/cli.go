// Package cli is boxcar's command line, at a terminal and over SSH.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"syscall"
	"time"

	"golang.org/x/term"

	"boxcar/solver"
	"boxcar/solver/text/plain"
	"boxcar/theme"
	"boxcar/ui/classroom"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
)

// The exit statuses.
const (
	exitOK = iota
	exitFailure
	exitBadInput
	exitInfeasible
	exitUnfinished
	exitClosedPipe = 141 // as shells report of any filter whose reader has gone
)

// release is set by the linker in a release's build.
var release string

func version() string {
	info, ok := debug.ReadBuildInfo()
	if release == "" && ok && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return release
}

// app is one invocation: the process's own, or a visitor's.
type app struct {
	stdout, stderr io.Writer
	getenv         func(string) string
	terminal       bool // whether the lab can run
	watched        bool // whether a person sees stderr
	base           scene.Scene
	pool           *solver.Pool
	visit          *classroom.Visit // nil unless over SSH
	classLesson    *lesson.Lesson   // nil unless over SSH, in a class that has one

	ascii  bool
	status int // of a command that printed its result
}

// Main runs the command in the process's arguments, and returns its exit status.
func Main() int {
	ctx, stop := untilSignal()
	defer stop()
	isTerminal := func(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }
	a := &app{
		stdout: os.Stdout, stderr: os.Stderr, getenv: os.Getenv,
		terminal: isTerminal(os.Stdin) && isTerminal(os.Stdout), watched: isTerminal(os.Stderr),
		base: views.Default(), pool: solver.NewPool(runtime.GOMAXPROCS(0)),
	}
	status := make(chan int, 1)
	go func() { status <- a.run(ctx, os.Args[1:]) }()
	// A signal must not wait for work that is slow to notice it, such as a write to a full pipe.
	context.AfterFunc(ctx, func() {
		time.Sleep(2 * time.Second)
		status <- exitFailure
	})
	return <-status
}

// outside is a failure that the user's input did not cause, such as a full disk.
type outside struct{ error }

func (o outside) Unwrap() error { return o.error }

// failure marks an error as an outside failure. It returns nil for nil.
func failure(err error) error {
	if err == nil {
		return nil
	}
	return outside{err}
}

func (a *app) run(ctx context.Context, args []string) int {
	a.ascii = theme.NeedsASCII(a.getenv)
	if a.visit != nil {
		args = rejoinFormulas(args)
	}
	root := a.commands()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil for the process's own
	err := root.ExecuteContext(ctx)
	_, isOutside := errors.AsType[outside](err)
	mistakes, inLesson := errors.AsType[lesson.Mistakes](err)
	switch {
	case err == nil:
		return a.status
	case errors.Is(err, syscall.EPIPE):
		return exitClosedPipe
	case errors.Is(err, context.Canceled):
		a.tell("interrupted")
	case errors.Is(err, context.DeadlineExceeded):
		a.tell(fmt.Sprintf("stopped after %v, which is the limit in a class: lower max-iter or the grid", a.visit.Patience))
	case isOutside:
		a.tell(err.Error())
	case inLesson:
		for _, mistake := range mistakes {
			a.tell(mistake.Error())
		}
		return exitBadInput
	default:
		a.tell(err.Error())
		return exitBadInput
	}
	return exitFailure
}

// spell returns text as this terminal can show it.
func (a *app) spell(text string) string {
	if a.ascii {
		return theme.ASCII(text)
	}
	return text
}

// tell writes one line to stderr.
func (a *app) tell(message string) {
	_, _ = fmt.Fprintln(a.stderr, "boxcar:", a.spell(plain.Line(message)))
}

// conclude sets the exit status from a run's.
func (a *app) conclude(status solver.Status) {
	switch status {
	case solver.Converged:
		a.status = exitOK
	case solver.Infeasible:
		a.status = exitInfeasible
	default:
		a.status = exitUnfinished
	}
}
