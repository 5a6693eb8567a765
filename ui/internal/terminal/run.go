package terminal

import (
	"context"
	"fmt"
	"io"
	"runtime/debug"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/draw/screen"
)

// Model is a Bubble Tea model that changes in place, and draws on a screen instead of in View.
// No two of its methods run at once.
type Model interface {
	Init() tea.Cmd
	Update(tea.Msg) (tea.Model, tea.Cmd)
	// Frame is called only when the terminal is ready for a frame.
	Frame() *screen.Screen
	WantsMouse() bool
	// Typing reports whether a text field is open, in which ctrl+z means undo.
	Typing() bool
}

// Crash is a panic in a model.
type Crash struct{ Report string }

func (c Crash) Error() string { return c.Report }

// session is a model at a terminal. It wraps the model, and Bubble Tea runs it in the model's place.
type session struct {
	*Terminal
	end func(cause error)
	// These tell paint that the frame is out of date, that a key was pressed, and that ctrl+z was pressed.
	stale, pressed, suspending chan struct{}
	size                       tea.WindowSizeMsg // at the start
	answerUntil                time.Time         // frames until then count as the answer to a key; only paint uses it

	lock    sync.Mutex
	model   Model
	display screen.Display
}

// Run runs the model until it quits, which gives nil, or until ctx ends, which gives its cause.
// The model also receives what comes from news. The terminal is restored in any case.
func (t *Terminal) Run(ctx context.Context, model Model, news <-chan tea.Msg) error {
	if t.getenv("TERM") == "dumb" {
		return ErrDumb
	}
	ctx, end := context.WithCancelCause(ctx)
	s := &session{
		Terminal: t, model: model, end: end, size: <-t.Sizes,
		stale: make(chan struct{}, 1), pressed: make(chan struct{}, 1), suspending: make(chan struct{}, 1),
	}
	program := tea.NewProgram(s, tea.WithContext(ctx), tea.WithInput(nil), tea.WithOutput(io.Discard),
		tea.WithoutRenderer(), tea.WithoutSignalHandler())
	var helpers sync.WaitGroup
	helpers.Go(func() { s.forward(ctx, program, news) })
	helpers.Go(func() { s.readInput(ctx, program) })
	helpers.Go(func() { s.paint(ctx) })
	_, err := program.Run()
	if cause := context.Cause(ctx); cause != nil {
		err = cause
	}
	end(nil)
	helpers.Wait()
	return err
}

func (s *session) readInput(ctx context.Context, program *tea.Program) {
	defer s.catch()
	input := newInputReader(ctx, s.Keys, s.EscapeTime)
	for msg := input.next(); msg != nil; msg = input.next() {
		program.Send(msg)
	}
}

func (s *session) forward(ctx context.Context, program *tea.Program, news <-chan tea.Msg) {
	for {
		select {
		case <-ctx.Done():
			return
		case size := <-s.Sizes:
			program.Send(size)
		case msg := <-news:
			program.Send(msg)
		}
	}
}

// catch ends the session on a panic, which Bubble Tea would print on the process's own terminal.
func (s *session) catch() {
	if cause := recover(); cause != nil {
		s.end(Crash{fmt.Sprintf("panic: %v\n%s", cause, debug.Stack())})
	}
}

// guard makes a command, and any that it batches, catch its own panics.
func (s *session) guard(cmd tea.Cmd) tea.Cmd {
	if cmd == nil {
		return nil
	}
	return func() tea.Msg {
		defer s.catch()
		msg := cmd()
		batch, _ := msg.(tea.BatchMsg)
		for i := range batch {
			batch[i] = s.guard(batch[i])
		}
		return msg
	}
}

func (s *session) Init() tea.Cmd {
	s.lock.Lock()
	defer s.lock.Unlock()
	defer s.catch()
	defer signalOnce(s.stale)
	start := s.model.Init()
	_, sized := s.model.Update(s.size)
	return s.guard(tea.Batch(start, sized))
}

func (s *session) Update(msg tea.Msg) (tea.Model, tea.Cmd) { return s, s.guard(s.update(msg)) }

func (s *session) View() string { return "" }

func (s *session) update(msg tea.Msg) tea.Cmd {
	s.lock.Lock()
	defer s.lock.Unlock()
	defer s.catch()
	defer signalOnce(s.stale)
	switch event := msg.(type) {
	case tea.WindowSizeMsg:
		s.display = screen.Display{} // terminals crop or reflow what they show
	case tea.MouseMsg:
		signalOnce(s.pressed)
	case tea.KeyMsg:
		signalOnce(s.pressed)
		switch {
		case event.Type == tea.KeyCtrlL:
			s.display = screen.Display{}
			return nil
		case event.Type == tea.KeyCtrlZ && s.SuspendKey && !s.model.Typing():
			signalOnce(s.suspending)
			return nil
		}
	}
	_, cmd := s.model.Update(msg)
	return cmd
}
