package classroom

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"boxcar/ui"
	"boxcar/ui/internal/scene"
)

var errBroken = errors.New("this visit ended on a fault in boxcar, which is in the server's log: join again")

// environment is a visitor's, as termenv wants it.
type environment struct{ *Visit }

func (e environment) Environ() []string { return e.session.Environ() }

// Lab runs the lab on the visitor's terminal. A student who asks for a scene of their
// own does not follow the teacher at first.
func (v *Visit) Lab(ctx context.Context, s scene.Scene, ownScene bool) error {
	renderer := lipgloss.NewRenderer(v.Stdout, termenv.WithEnvironment(environment{v}), termenv.WithTTY(true))
	seat := ui.Seat{Teacher: v.teacher, Follows: !v.teacher && !ownScene, Login: Login(v.session.LocalAddr())}
	keys := keyWatcher{v.session, make(chan struct{}, 1)}
	err := v.server.runLab(ctx, s, seat, renderer, v.sizes, keys.pressed,
		tea.WithInput(keys), tea.WithOutput(v.Stdout), tea.WithEnvironment(v.session.Environ()))
	if crash, ok := errors.AsType[crash](err); ok {
		v.server.logFor(v.session.Context()).Error("panic", "cause", crash.Error())
		return errBroken
	}
	if err == nil && ctx.Err() != nil {
		_, _ = fmt.Fprintln(v.Stderr, "The class has ended.")
	}
	return err
}

// Present runs the teacher's lab on the server's own terminal.
func (s *Server) Present(ctx context.Context, look scene.Look) error {
	own := s.config.Scene
	own.Look = look
	return s.runLab(ctx, own, ui.Seat{Teacher: true}, lipgloss.DefaultRenderer(), nil, nil)
}

func (s *Server) runLab(ctx context.Context, start scene.Scene, seat ui.Seat, renderer *lipgloss.Renderer,
	sizes <-chan tea.WindowSizeMsg, keys <-chan struct{}, options ...tea.ProgramOption,
) error {
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	me := s.class.join(seat.Teacher, seat.Follows)
	defer s.class.leave(me)
	seat.Base, seat.Invitation = s.config.Scene, s.config.Invitation
	seat.Share = func(board *ui.Board) { s.class.share(me, board) }
	seat.Follow = func(follows bool) { s.class.follow(me, follows) }

	model := &guarded{end: end, Model: ui.New(ctx, ui.Config{
		Scene: start, Lesson: s.config.Lesson, Renderer: renderer, Pool: s.pool, Patience: patience, Seat: &seat,
	})}
	program := tea.NewProgram(model, append(options, ui.Options(ctx)...)...)
	go func() {
		for {
			select {
			case <-ctx.Done():
				return
			case <-me.news:
				program.Send(s.class.bulletin(me))
			case size := <-sizes:
				program.Send(size)
			}
		}
	}()
	go s.watchIdle(ctx, me, keys, end)

	_, err := program.Run()
	switch cause := context.Cause(ctx); {
	case model.Err() != nil:
		return crash{model.Err().Error()}
	case errors.Is(cause, context.Canceled):
		return nil
	default:
		return cmp.Or(cause, err)
	}
}

// watchIdle ends a visit that has gone too long without a key. Frames do not count, or
// a run that plays would keep its seat for ever.
func (s *Server) watchIdle(ctx context.Context, me *member, keys <-chan struct{}, end func(error)) {
	idle := s.config.Idle
	if idle == 0 {
		return
	}
	checks := time.NewTicker(idle / 10)
	defer checks.Stop()
	for active := time.Now(); time.Since(active) < idle; {
		select {
		case <-ctx.Done():
			return
		case <-keys:
			active = time.Now()
		case <-checks.C:
			if s.class.attends(me) {
				active = time.Now()
			}
		}
	}
	end(fmt.Errorf("you were idle for %v, so your seat is free again: join again when you like", idle))
}

// keyWatcher signals each read.
type keyWatcher struct {
	io.Reader
	pressed chan struct{}
}

func (w keyWatcher) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	select {
	case w.pressed <- struct{}{}:
	default:
	}
	return n, err
}

// crash is a panic in one person's lab.
type crash struct{ report string }

func (c crash) Error() string { return c.report }

// guarded ends the lab on a panic, where Bubble Tea would print it on the server's terminal.
type guarded struct {
	*ui.Model
	end func(error)
}

func (g *guarded) catch() {
	if cause := recover(); cause != nil {
		g.end(crash{fmt.Sprintf("%v\n%s", cause, debug.Stack())})
	}
}

func (g *guarded) Init() tea.Cmd {
	defer g.catch()
	return g.Model.Init()
}

func (g *guarded) Update(msg tea.Msg) (self tea.Model, cmd tea.Cmd) {
	self = g
	defer g.catch()
	_, cmd = g.Model.Update(msg)
	return self, cmd
}

func (g *guarded) View() string {
	defer g.catch()
	return g.Model.View()
}
