// Package ui is the lab: the root Bubble Tea model. Its names serve ui/cli and
// ui/classroom; a program that wants the lab calls cli.Main.
//
// A key changes the scene. If the scene's picture is out of date the worker computes
// it, and the frame is drawn from the scene and the latest picture.
package ui

import (
	"context"
	"errors"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/panel"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/compare"
	"boxcar/ui/internal/views/live"
	"boxcar/ui/internal/views/refine"
	"boxcar/ui/internal/views/steps"
	"boxcar/ui/internal/views/sweep"
	"boxcar/ui/internal/views/view"
	"boxcar/ui/internal/views/worker"
)

// Config is what one person's lab is made from.
type Config struct {
	Scene    scene.Scene
	Lesson   *lesson.Lesson // if there is one, the lab opens on its first step
	Renderer *lipgloss.Renderer
	Pool     *solver.Pool
	Patience time.Duration // the longest that a job may take; 0 for no limit
	Seat     *Seat         // nil outside a class
}

// Model is one person's lab.
type Model struct {
	config Config
	keys   keyMap

	scene scene.Scene
	past  []scene.Study // for undo
	step  int           // of the tour, from 1; 0 outside it
	panel panel.Model
	sheet *sheet // help or a command, shown instead of the view
	// notice answers the latest key, and goes with the next.
	notice screen.Span
	input  keyReader
	// morphing means that a setting has changed since the clock last moved.
	morphing bool

	views   map[scene.View]view.View
	worker  *worker.Worker
	asked   string        // the key of the latest job
	result  worker.Report // the latest that had a picture, or failed
	slow    bool          // whether the job is taking long enough to say so
	ticks   ticker
	class   classState
	saving  int // figures that are being saved
	leaving bool
	err     error

	screen        *screen.Screen
	look          scene.Look // that the screen was made for
	width, height int
	frame         string // empty when it has to be drawn again
}

// New returns a lab whose background work ends with ctx.
func New(ctx context.Context, config Config) *Model {
	m := &Model{
		config: config, keys: newKeyMap(), scene: config.Scene, worker: worker.New(ctx, config.Patience),
		ticks: ticker{after: tea.Tick},
		views: map[scene.View]view.View{
			scene.Live: live.New(config.Pool), scene.Steps: steps.New(config.Pool), scene.Compare: compare.New(config.Pool),
			scene.Sweep: sweep.New(config.Pool), scene.Refine: refine.New(config.Pool),
		},
	}
	m.class.follows = config.Seat != nil && config.Seat.Follows
	if config.Lesson != nil && (config.Seat == nil || config.Seat.Teacher || config.Seat.Follows) {
		m.visitStep(1)
	}
	if seat := config.Seat; seat != nil && seat.Teacher {
		m.say("You are teaching: students who follow see this screen. Press f to show how to join.")
	}
	return m
}

// Options returns the options for a program that runs the lab until ctx ends.
func Options(ctx context.Context) []tea.ProgramOption {
	// Bubble Tea wakes for every possible frame, even at rest. This is as fast as a key repeats.
	const framesPerSecond = 30
	return []tea.ProgramOption{tea.WithAltScreen(), tea.WithContext(ctx), tea.WithoutSignalHandler(), tea.WithFPS(framesPerSecond)}
}

// Err returns why the lab ended, if it was not asked to.
func (m *Model) Err() error { return m.err }

// Init implements tea.Model.
func (m *Model) Init() tea.Cmd { return m.reconcile() }

// Update implements tea.Model.
func (m *Model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var cmd tea.Cmd
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height, m.frame = min(msg.Width, widest), min(msg.Height, tallest), ""
	case tea.KeyMsg:
		cmd, m.frame = m.read(msg), ""
	case tick:
		m.tick(msg)
	case worker.Report:
		cmd = m.worker.Receive(msg)
		m.receive(msg)
	case Bulletin:
		m.hear(msg)
	case saved:
		m.saving, m.notice, m.frame = m.saving-1, screen.Span(msg), ""
	default:
		return m, nil
	}
	if m.leaving && m.saving == 0 {
		return m, tea.Quit
	}
	return m, tea.Batch(cmd, m.reconcile())
}

// reconcile starts whatever the scene now calls for: a job, a tick, word to the class.
func (m *Model) reconcile() tea.Cmd {
	if m.following() {
		m.worker.Abandon("", "")
		return m.ticks.want(false, 0)
	}
	var job tea.Cmd
	key := m.scene.Key()
	if m.worker.Abandon(key, m.scene.View); key != m.asked && !m.worker.Busy() {
		m.asked, job = key, m.worker.Start(m.views[m.scene.View], m.scene, key)
	}
	m.share()
	return tea.Batch(job, m.ticks.want(m.playing(), m.scene.Speed))
}

func (m *Model) receive(r worker.Report) {
	if _, crashed := errors.AsType[worker.Crash](r.Err); crashed {
		m.err, m.leaving = r.Err, true
		return
	}
	if errors.Is(r.Err, context.Canceled) || m.following() {
		m.asked = ""
	}
	if m.following() {
		return
	}
	if m.slow == r.Done {
		m.slow, m.frame = !r.Done, ""
	}
	switch {
	case errors.Is(r.Err, context.DeadlineExceeded):
		m.complain(errors.New("stopped after " + m.config.Patience.String() + ", which is the limit in a class: lower max-iter or the grid"))
		if clock := m.scene.Timer(); clock != nil {
			clock.Playing = false
		}
	case r.Picture != nil, r.Err != nil && !errors.Is(r.Err, context.Canceled):
		m.result, m.frame = r, ""
		if p := m.current(); p != nil {
			m.scene.Automatic = p.Automatic
			m.settleClock(p)
		}
	}
}

// picture returns the latest picture of the view on show, which may be of earlier settings.
func (m *Model) picture() *view.Picture {
	if m.result.View != m.scene.View {
		return nil
	}
	return m.result.Picture
}

// current returns the picture only if it is of the scene as it is now.
func (m *Model) current() *view.Picture {
	if m.result.Key != m.scene.Key() {
		return nil
	}
	return m.picture()
}

func (m *Model) say(text string) { m.notice, m.frame = screen.Span{Text: text, Role: theme.Accent}, "" }

// complain shows an error, if there is one.
func (m *Model) complain(err error) {
	if err != nil {
		m.notice, m.frame = screen.Span{Text: err.Error(), Role: theme.Bad}, ""
	}
}
