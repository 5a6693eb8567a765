// Package ui is the lab: the root Bubble Tea model. Its names serve ui/cli and
// ui/classroom; a program that wants the lab calls cli.Main.
//
// Input becomes an action, and an action changes the scene. If the scene's picture is out
// of date the worker computes it, and the frame is drawn from the scene and the latest picture.
package ui

import (
	"context"
	"errors"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/panel"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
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

	// What actions change.
	scene  scene.Scene
	past   []scene.Study // for undo
	step   int           // of the tour, from 1; 0 outside it
	leftAt int           // the step at which the tour was left
	poll   poll
	panel  panel.Model
	sheet  *sheet // help or a command, shown instead of the view
	draft  *draft
	drag   *drag
	probe  *probe
	// notice answers the latest action, and goes with the next.
	notice screen.Span
	// replaying means that a setting has changed since the clock last moved.
	replaying bool
	// tasks are what the latest message has asked to have done in the background.
	tasks   []tea.Cmd
	saving  int // figures that are being saved
	leaving bool

	// What is computed from that.
	cache   *playback.Cache
	viewers map[*scene.View]view.Viewer
	worker  *worker.Worker
	asked   string        // the key of the latest job
	result  worker.Report // the latest that had a picture, or failed
	slow    bool          // whether the job is taking long enough to say so
	err     error

	remedies remedies

	ticks  tickers
	motion int // the frames that a picture's motion still has to go
	class  classState

	width, height int
	frame         frame
}

// New returns a lab whose background work ends with ctx.
func New(ctx context.Context, config Config) *Model {
	if config.Scene.Catalogue == nil {
		config.Scene = views.Default()
	}
	m := &Model{
		config: config, scene: config.Scene, ticks: newTickers(),
		cache: playback.NewCache(config.Pool), viewers: map[*scene.View]view.Viewer{},
		worker: worker.New(ctx, config.Patience), remedies: remedies{ctx: ctx, timeLimit: config.Patience},
	}
	m.class.follows = config.Seat != nil && config.Seat.Follows
	if config.Lesson != nil && (config.Seat == nil || config.Seat.Teacher || config.Seat.Follows) {
		m.visitStep(1)
	}
	m.say(strings.Join(m.scene.System.Notes, " "))
	if m.teaching() {
		m.say("You are teaching: students who follow see this screen. Press f to show how to join.")
	}
	return m
}

// Options returns the options for another program that runs the lab with Bubble Tea's own renderer,
// until ctx ends. boxcar itself uses Run.
func Options(ctx context.Context) []tea.ProgramOption {
	// Bubble Tea wakes for every possible frame, even at rest. This is as fast as a key repeats.
	const framesPerSecond = 30
	return []tea.ProgramOption{
		tea.WithAltScreen(), tea.WithContext(ctx), tea.WithoutSignalHandler(), tea.WithFPS(framesPerSecond),
	}
}

// Err returns why the lab ended, if it was not asked to.
func (m *Model) Err() error { return m.err }

// Init implements tea.Model.
func (m *Model) Init() tea.Cmd { return m.reconcile() }

// Update implements tea.Model.
func (m *Model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if shows := m.handle(msg); shows {
		m.frame.fresh = false
	}
	if m.leaving && m.saving == 0 {
		return m, tea.Quit
	}
	return m, m.reconcile()
}

// handle takes a message in, and reports whether it may show on the screen.
func (m *Model) handle(msg tea.Msg) (shows bool) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = min(msg.Width, widest), min(msg.Height, tallest)
	case tea.KeyMsg:
		m.press(msg)
	case tea.MouseMsg:
		a := m.pointerAction(msg)
		if a == nil {
			return false
		}
		m.perform(a)
	case tick:
		return m.tick(msg)
	case worker.Report:
		m.receive(msg)
	case remedyFound:
		m.noteRemedy(msg)
	case Bulletin:
		m.hear(msg)
	case saved:
		m.saving--
		m.notice = screen.Span(msg)
	default:
		return false
	}
	return true
}

// reconcile starts whatever the scene now calls for: a job, a tick, word to the class.
func (m *Model) reconcile() tea.Cmd {
	m.tasks = append(m.tasks, m.seekRemedy())
	tasks := m.tasks
	m.tasks = nil
	if m.following() {
		m.worker.Abandon("", nil)
		return tea.Batch(append(tasks, m.ticks.want(0, false))...)
	}
	key := m.scene.Key()
	m.worker.Abandon(key, m.scene.View)
	if key != m.asked && !m.worker.Busy() {
		m.asked = key
		tasks = append(tasks, m.worker.Start(m.viewer(), m.scene, key))
	}
	m.share()
	speed := 0
	if m.playing() {
		speed = m.scene.Speed
	}
	return tea.Batch(append(tasks, m.ticks.want(speed, m.motion > 0))...)
}

func (m *Model) kind() *view.Kind { return views.Of(&m.scene) }

func (m *Model) viewer() view.Viewer {
	if m.viewers[m.scene.View] == nil {
		m.viewers[m.scene.View] = m.kind().New(m.cache)
	}
	return m.viewers[m.scene.View]
}

func (m *Model) receive(r worker.Report) {
	m.tasks = append(m.tasks, m.worker.Receive(r))
	if _, crashed := errors.AsType[worker.Crash](r.Err); crashed {
		m.err = r.Err
		m.leaving = true
		return
	}
	cancelled := errors.Is(r.Err, context.Canceled)
	if cancelled || m.following() {
		m.asked = ""
	}
	if m.following() {
		return
	}
	m.slow = !r.Done
	if errors.Is(r.Err, context.DeadlineExceeded) {
		r.Err = errors.New("stopped after " + m.config.Patience.String() +
			", which is the limit in a class: lower max-iter or the grid")
	}
	if r.Picture != nil || r.Err != nil && !cancelled {
		m.result = r
		m.startMotion()
		m.offerRemedy()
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

func (m *Model) say(text string) { m.notice = screen.Span{Text: text, Role: theme.Accent} }

// complain shows an error, if there is one.
func (m *Model) complain(err error) {
	if err != nil {
		m.notice = screen.Span{Text: err.Error(), Role: theme.Bad}
	}
}
