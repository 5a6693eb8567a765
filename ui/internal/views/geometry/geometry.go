// Package geometry is the view that draws the two sets, and a run's path between them.
package geometry

import (
	"cmp"
	"context"
	"reflect"
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

type viewer struct {
	cache  *playback.Cache
	player *plots.Player

	geometry *solver.Geometry
	of       solver.Settings // the settings for which the geometry was found
	trails   []*trail        // of the scene's run, and then of each pin
}

func newViewer(cache *playback.Cache) view.Viewer {
	player := plots.NewPlayer(cache)
	player.StepsOnly = true
	return &viewer{cache: cache, player: player}
}

// Picture implements view.Viewer.
func (v *viewer) Picture(ctx context.Context, s scene.Scene, show func(*view.Picture)) (*view.Picture, error) {
	preview, err := v.player.Preview(ctx, s.Settings)
	if err != nil {
		return nil, err
	}
	if err := v.findGeometry(ctx, s.Settings); err != nil {
		return nil, err
	}
	if err := v.startTrails(ctx, append([]solver.Settings{s.Settings}, s.Pins...)); err != nil {
		return nil, err
	}
	pacer := view.NewPacer(func() { show(v.frame(s, preview).picture().Towards(s)) })
	if err := v.player.Follow(ctx, s.Settings, *s.Clock(), pacer.Tick); err != nil {
		return nil, err
	}
	for _, t := range v.trails {
		if err := t.reach(ctx, v.cache.Pool, v.player.Run().K(), pacer.Tick); err != nil {
			return nil, err
		}
	}
	return v.frame(s, preview).picture(), nil
}

func (v *viewer) findGeometry(ctx context.Context, s solver.Settings) error {
	if v.geometry != nil && s.Grid == v.of.Grid && s.Scheme == v.of.Scheme && reflect.DeepEqual(s.Problem, v.of.Problem) {
		return nil
	}
	var found *solver.Geometry
	var err error
	cancelled := v.cache.SetUp(ctx, s, func() { found, err = v.player.Run().Geometry(ctx) })
	if err := cmp.Or(cancelled, err); err != nil {
		return err
	}
	v.geometry = found
	v.of = s
	v.trails = nil
	return nil
}

// startTrails gives each run a trail. A run that already has one keeps it.
func (v *viewer) startTrails(ctx context.Context, runs []solver.Settings) error {
	trails := make([]*trail, len(runs))
	for i, s := range runs {
		if kept := slices.IndexFunc(v.trails, func(t *trail) bool { return reflect.DeepEqual(t.settings, s) }); kept >= 0 {
			trails[i] = v.trails[kept]
			continue
		}
		fresh, err := newTrail(ctx, v.cache, s, v.geometry)
		if err != nil {
			return err
		}
		trails[i] = fresh
	}
	v.trails = trails
	return nil
}

// frame is all that one picture shows.
type frame struct {
	scene.Scene
	facts    playback.Facts
	preview  *plots.Preview
	geometry *solver.Geometry
	shadow   *solver.Shadow // the main chart's

	passes  []pass // from the start to the present
	drawn   []pass // the same, thinned
	now     pass
	arrows  []arrow
	pins    [][]pass // the drawn passes of each pinned run
	control solver.Trace

	framing framing
	level   int // of zoom
	window  window
}

func (v *viewer) frame(s scene.Scene, preview *plots.Preview) frame {
	run, own := v.player.Run(), v.trails[0]
	f := frame{
		Scene: s, facts: playback.FactsOf(run), preview: preview, geometry: v.geometry, shadow: mainShadow(v.geometry),
		passes: upTo(own.passes, run.K()), now: passOf(run, v.geometry),
		framing: newFraming(v.geometry, thinned(upTo(own.passes, max(run.K(), own.ahead)))),
		control: run.Control().Trace(plots.Samples), level: s.Zoom.Level,
	}
	f.drawn = thinned(f.passes)
	for _, pin := range v.trails[1:] {
		f.framing.pins = append(f.framing.pins, newFraming(v.geometry, upTo(pin.passes, pin.ahead)))
		f.pins = append(f.pins, thinned(upTo(pin.passes, run.K())))
	}
	if v.geometry.Inputs != nil {
		f.arrows = arrowsOf(run, f.shadow, f.began().governing)
	}
	if s.Zoom.Follow {
		f.level = f.framing.following(run.K())
	}
	f.window = f.framing.window(f.level, run.K())
	return f
}
