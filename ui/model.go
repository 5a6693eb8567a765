// Package ui is the lab: the root Bubble Tea model. Its names serve ui/cli and
// ui/classroom; a program that wants the lab calls cli.Main.
//
// The model gives input to whatever has the focus (input.go), and performs the action that comes back
// (actions.go). An action may change the scene (scene.go, clock.go). If the scene's picture is then out of
// date, the worker computes it (model.go). The frame is drawn from the scene and the latest picture (frame.go).
package ui

import (
	"context"
	"errors"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"boxcar/solver"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/class"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/editor"
	"boxcar/ui/internal/components/player"
	"boxcar/ui/internal/components/pointer"
	"boxcar/ui/internal/components/remedy"
	"boxcar/ui/internal/components/settings"
	"boxcar/ui/internal/components/sheet"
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
	Lesson   *lesson.Lesson // if there is one, the lab opens on it
	Start    lesson.Start   // where in the lesson, or else in the tour, the lab opens
	Renderer *lipgloss.Renderer
	Pool     *solver.Pool
	Patience time.Duration // the longest that a job may take; 0 for no limit
	Seat     *Seat         // nil outside a class
}

// Model is one person's lab.
type Model struct {
	config Config

	// The scene and its history.
	scene     scene.Scene
	past      []*scene.Study // for undo
	replaying bool           // whether a setting has changed since the clock last moved
	notice    screen.Span    // the answer to the latest input

	// The components. focus takes all input, and is nil while the lab's own keys work.
	focus    component.Focus
	editor   editor.Model
	player   *player.Model
	class    class.Model
	panel    settings.Model
	pointer  pointer.Model
	remedies remedy.Model

	// The picture of the scene, and the work on it.
	cache   *playback.Cache
	viewers map[*scene.View]view.Viewer
	worker  *worker.Worker
	asked   string        // the key of the latest job
	result  worker.Report // the latest report that had a picture, or failed
	slow    bool          // whether the job has taken long enough to say so

	ticks  tickers
	motion int // the frames that a picture's motion still has to go

	tasks      []tea.Cmd // the background work that the latest message has asked for
	unfinished int       // the pieces of background work that must end before the lab does
	leaving    bool
	err        error

	width, height int
	frame         frame
}

// New returns a lab whose background work ends with ctx.
func New(ctx context.Context, config Config) *Model {
	if config.Scene.Catalogue == nil {
		config.Scene = views.Default()
	}
	m := &Model{
		config: config, scene: config.Scene, player: player.New(config.Lesson), ticks: newTickers(),
		cache: playback.NewCache(config.Pool), viewers: map[*scene.View]view.Viewer{},
		worker: worker.New(ctx, config.Patience),
	}
	m.class = class.New(config.Seat, m.player, config.Pool)
	m.remedies = remedy.New(ctx, m.cache, config.Patience)
	m.player.Author = config.Seat == nil || config.Seat.Teacher
	m.tasks = append(m.tasks, m.player.AwaitSave(ctx))
	if config.Start.Step > 0 || config.Lesson != nil && (m.player.Author || config.Seat.Follows) {
		m.perform(player.Begin(config.Start))
	}
	m.perform(sheet.Notes(m.scene.Notes()))
	m.perform(m.class.Start())
	return m
}

// lab returns the copy of the model's state that components read.
func (m *Model) lab() component.Lab {
	lab := component.Lab{
		Scene: m.scene, Result: m.result, Slow: m.slow, Motion: m.motion, Notice: m.notice, Undoable: len(m.past),
		Width: m.width, Height: m.height, Renderer: m.config.Renderer, Following: m.class.Following(),
		Lesson: m.player.Given(), Step: m.player.Step, Typing: m.focus != nil && m.focus.Typing(),
	}
	if seat := m.config.Seat; seat != nil {
		lab.Login = seat.Login
		lab.Base = &seat.Base
	}
	return lab
}

func (m *Model) picture() *view.Picture { return m.lab().Picture() }

func (m *Model) current() *view.Picture { return m.lab().Current() }

// Err returns why the lab ended, if it was not asked to.
func (m *Model) Err() error { return m.err }

// Init implements tea.Model.
func (m *Model) Init() tea.Cmd { return m.reconcile() }

// Update implements tea.Model.
func (m *Model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if shows := m.handle(msg); shows {
		m.frame.fresh = false
	}
	if m.leaving && m.unfinished == 0 {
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
		a := m.mouseAction(msg)
		if a == nil {
			return false
		}
		m.input(a)
	case tick:
		return m.tick(msg)
	case worker.Report:
		m.receive(msg)
	case remedy.Result:
		m.remedies.Receive(msg)
		m.result.Picture = m.remedies.Offer(m.lab())
	case player.Saved:
		m.perform(m.player.Reload(msg, m.lab()))
		m.tasks = append(m.tasks, msg.Again)
	case Bulletin:
		m.perform(m.class.Hear(msg, m.lab()))
	case finished:
		m.unfinished--
		m.perform(msg.action)
	case action.Action:
		m.perform(msg)
	default:
		return false
	}
	return true
}

// reconcile starts whatever the scene now calls for: a job, a tick, or a new board for the class.
func (m *Model) reconcile() tea.Cmd {
	m.perform(class.Settle())
	m.tasks = append(m.tasks, m.remedies.Seek(m.lab()))
	tasks := m.tasks
	m.tasks = nil
	if m.class.Following() {
		m.worker.Abandon("", nil)
		return tea.Batch(append(tasks, m.ticks.want(0, false))...)
	}
	key := m.scene.Key()
	m.worker.Abandon(key, m.scene.View)
	if key != m.asked && !m.worker.Busy() {
		m.asked = key
		tasks = append(tasks, m.worker.Start(m.viewer(), m.scene, key))
	}
	m.class.Share(m.lab(), &m.panel, m.worker.Busy())
	speed := 0
	if m.lab().Playing() {
		speed = m.scene.Speed
	}
	return tea.Batch(append(tasks, m.ticks.want(speed, m.motion > 0))...)
}

func (m *Model) viewer() view.Viewer {
	if m.viewers[m.scene.View] == nil {
		m.viewers[m.scene.View] = views.Of(&m.scene).New(m.cache)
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
	if cancelled || m.class.Following() {
		m.asked = ""
	}
	if m.class.Following() {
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
		m.result.Picture = m.remedies.Offer(m.lab())
	}
}
