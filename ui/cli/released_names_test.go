package cli_test

import (
	"context"
	"image/color"
	"io"
	"log/slog"
	"net"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"golang.org/x/crypto/ssh"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui"
	"boxcar/ui/classroom"
	"boxcar/ui/cli"
)

// This file lists what the second release exported outside the solver. If it stops compiling, so do users' programs.
// A name whose type is internal is listed without its type.

// has compiles only if its argument has the type T.
func has[T any](value T) T { return value }

// Package theme.
var (
	_ = has[func(string) string](theme.ASCII)
	_ = has[theme.Role](theme.Accent)
	_ = has[theme.Role](theme.Bad)
	_ = has[theme.Role](theme.Border)
	_ = has[theme.Name](theme.Contrast)
	_ = has[theme.Name](theme.Default)
	_ = has[theme.Role](theme.Exact)
	_ = has[theme.Role](theme.Ghost)
	_ = has[theme.Role](theme.Good)
	_ = has[func(int) theme.Role](theme.Heat)
	_ = theme.HeatLevels
	_ = has[theme.Name](theme.Mono)
	_ = has[theme.Role](theme.Muted)
	_ = has[func(*lipgloss.Renderer, theme.Role) lipgloss.Style](theme.Name("").Style)
	_ = has[func() []theme.Name](theme.Names)
	_ = has[func(func(string) string) bool](theme.NeedsASCII)
	_ = has[func() color.Color](theme.Role(0).Printed)
	_ = has[theme.Role](theme.Roles)
	_ = has[theme.Role](theme.Selected)
	_ = has[func(int) theme.Role](theme.Series)
	_ = has[theme.Role](theme.Text)
	_ = has[theme.Role](theme.Title)
	_ = has[theme.Role](theme.Warning)
)

// Package ui.
var (
	_ = new(ui.Board)
	_ = has[*ui.Board](new(ui.Bulletin).Board)
	_ = has[int](new(ui.Bulletin).Recalls)
	_ = has[bool](new(ui.Bulletin).Leading)
	_ = has[int](new(ui.Bulletin).Connected)
	_ = has[int](new(ui.Bulletin).Following)
	_ = new(ui.Config).Scene
	_ = new(ui.Config).Lesson
	_ = has[*lipgloss.Renderer](new(ui.Config).Renderer)
	_ = has[*solver.Pool](new(ui.Config).Pool)
	_ = has[time.Duration](new(ui.Config).Patience)
	_ = has[*ui.Seat](new(ui.Config).Seat)
	_ = has[func() string](new(ui.Model).View)
	_ = has[func() error](new(ui.Model).Err)
	_ = has[func() tea.Cmd](new(ui.Model).Init)
	_ = has[func(tea.Msg) (tea.Model, tea.Cmd)](new(ui.Model).Update)
	_ = new(ui.Model).Run
	_ = has[func(context.Context, ui.Config) *ui.Model](ui.New)
	_ = has[func(context.Context) []tea.ProgramOption](ui.Options)
	_ = has[bool](new(ui.Seat).Teacher)
	_ = has[bool](new(ui.Seat).Follows)
	_ = has[[]string](new(ui.Seat).Login)
	_ = new(ui.Seat).Base
	_ = has[[]string](new(ui.Seat).Invitation)
	_ = has[func(*ui.Board)](new(ui.Seat).Share)
	_ = has[func(bool)](new(ui.Seat).Follow)
	_ = has[func()](new(ui.Seat).Recall)
)

// Package classroom.
var (
	_ = has[ssh.Signer](new(classroom.Config).HostKey)
	_ = has[string](new(classroom.Config).Code)
	_ = has[[]ssh.PublicKey](new(classroom.Config).Teachers)
	_ = has[int](new(classroom.Config).MaxVisitors)
	_ = has[time.Duration](new(classroom.Config).Idle)
	_ = new(classroom.Config).Scene
	_ = new(classroom.Config).Lesson
	_ = has[[]string](new(classroom.Config).Invitation)
	_ = has[*slog.Logger](new(classroom.Config).Log)
	_ = has[func(context.Context, *classroom.Visit) int](new(classroom.Config).Handle)
	_ = has[func(string) (ssh.Signer, error)](classroom.HostKey)
	_ = classroom.Limits
	_ = has[func(net.Addr) []string](classroom.Login)
	_ = has[func(net.Listener, classroom.Config) *classroom.Server](classroom.New)
	_ = has[func() string](classroom.NewCode)
	_ = new(classroom.Server).Present
	_ = has[func(context.Context) error](new(classroom.Server).Serve)
	_ = has[func(string) ([]ssh.PublicKey, error)](classroom.TeacherKeys)
	_ = has[[]string](new(classroom.Visit).Args)
	_ = has[io.Writer](new(classroom.Visit).Stdout)
	_ = has[io.Writer](new(classroom.Visit).Stderr)
	_ = has[bool](new(classroom.Visit).Terminal)
	_ = has[*solver.Pool](new(classroom.Visit).Pool)
	_ = has[time.Duration](new(classroom.Visit).Patience)
	_ = new(classroom.Visit).Lab
	_ = has[func(string) string](new(classroom.Visit).Getenv)
)

// Package cli.
var (
	_ = has[func() int](cli.Main)
)
