// Package compare is the view that puts several runs side by side at the same iterations.
package compare

import (
	"context"
	"errors"
	"maps"
	"reflect"
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// View is the Compare view.
type View struct {
	pool    *solver.Pool
	like    *solver.Run // the current settings' run, whose set-up the others share
	runners []*runner
}

// New returns the view.
func New(pool *solver.Pool) *View { return &View{pool: pool} }

// runner is one of the runs, with what is known of it so far.
type runner struct {
	settings solver.Settings
	name     string
	player   *playback.Player
	outlook  *playback.Outlook

	history playback.History // of the whole run
	final   *playback.Facts
	stills  map[int]still // by the iteration that was asked for
}

// still is a run at one iteration, or at its end if that came first.
type still struct {
	facts playback.Facts
	trace solver.Trace
}

// Picture implements view.View.
func (v *View) Picture(ctx context.Context, s scene.Scene, show func(*view.Picture)) (*view.Picture, error) {
	left, err := v.enter(s)
	if err != nil {
		return nil, err
	}
	if !s.Piecewise() {
		var startErr error
		if err := v.pool.Turn(ctx, func() { v.like, startErr = playback.Start(v.like, s.Settings) }); err != nil || startErr != nil {
			return nil, errors.Join(err, startErr)
		}
	}
	ks := s.Iterates
	if s.Race.K > 0 {
		ks = []int{s.Race.K}
	}
	picture := func() *view.Picture { return newBoard(s, v.runners, ks, left).picture() }
	pacer := view.NewPacer(func() { show(picture()) })
	if err := v.pool.Each(ctx, len(v.runners), func(ctx context.Context, i int) error {
		v.runners[i].player.Like = v.like
		return v.runners[i].run(ctx, ks, pacer)
	}); err != nil {
		return nil, err
	}
	return picture(), nil
}

// enter lines up the scene's runs, keeping those that have not changed. It says why
// it leaves any method out.
func (v *View) enter(s scene.Scene) (left string, err error) {
	var runners []*runner
	add := func(settings solver.Settings, name string) {
		if slices.ContainsFunc(runners, func(r *runner) bool { return r.name == name }) {
			name += " (pin)"
		}
		i := slices.IndexFunc(v.runners, func(r *runner) bool { return reflect.DeepEqual(r.settings, settings) })
		entrant := &runner{settings: settings, player: playback.New(v.pool), stills: map[int]still{}}
		if i >= 0 {
			entrant = v.runners[i]
			v.runners = slices.Delete(v.runners, i, i+1)
		}
		entrant.name, runners = name, slices.Insert(runners, placeFor(runners, settings.Method), entrant)
	}
	for _, method := range s.Methods {
		settings := s.Settings
		settings.Method = method
		if err = s.Allows(settings); err != nil {
			left = scene.Short(method) + " is left out: " + err.Error() + "."
		} else if slices.ContainsFunc(s.Pins, func(pin solver.Settings) bool { return pin.Method == method }) {
			add(settings, nameWithParameter(settings))
		} else {
			add(settings, scene.Short(method))
		}
	}
	for _, pin := range s.Pins {
		words := []string{nameWithParameter(pin)}
		for _, change := range s.PinChanges(pin) {
			if change.Group != "Method" || change.Name == "alpha" && pin.Method.Parameter() == solver.Beta {
				words = append(words, change.Symbol()+"="+change.Value)
			}
		}
		add(pin, strings.Join(words, " "))
	}
	if v.runners = runners; len(runners) == 0 {
		return "", err
	}
	return left, nil
}

// placeFor returns the index after a method's last run, or after all if it has none.
func placeFor(runners []*runner, method solver.Method) int {
	for i, r := range slices.Backward(runners) {
		if r.settings.Method == method {
			return i + 1
		}
	}
	return len(runners)
}

func nameWithParameter(s solver.Settings) string {
	tuned, value := s.Method.Parameter(), number.Short(scene.Parameter(s), 8)
	switch {
	case tuned == solver.NoParameter:
		return scene.Short(s.Method)
	case tuned == solver.Lambda && s.AutoLambda, tuned == solver.Beta && s.AutoBeta:
		value = "auto"
	}
	return scene.Short(s.Method) + " " + scene.Symbol(tuned) + "=" + value
}

// records returns the history with the iterates on show, which a long run's thinning may have dropped.
func (r *runner) records() playback.History {
	records := slices.Clone(r.history)
	for _, still := range r.stills {
		if i, kept := slices.BinarySearchFunc(records, still.facts.K, func(r playback.Record, k int) int { return r.K - k }); !kept {
			records = slices.Insert(records, i, still.facts.Record)
		}
	}
	return records
}

// run finds what is still missing: the iterates at ks, and the whole run's errors.
func (r *runner) run(ctx context.Context, ks []int, pacer *view.Pacer) error {
	outlook, err := r.player.Load(ctx, r.settings)
	if err != nil {
		return err
	}
	pacer.Update(func() {
		r.outlook = outlook
		maps.DeleteFunc(r.stills, func(k int, _ still) bool { return !slices.Contains(ks, k) })
	})
	for _, k := range ks {
		if _, known := r.stills[k]; known {
			continue
		}
		if err := r.player.Seek(ctx, r.settings, k, pacer.Tick); err != nil {
			return err
		}
		found := still{playback.FactsOf(r.player.Run()), r.player.Run().Control().Trace(playback.Samples)}
		pacer.Update(func() { r.stills[k] = found })
	}
	if r.final != nil {
		return nil
	}
	note := func() {
		history := r.player.History()
		pacer.Update(func() { r.history = history })
	}
	if err := r.player.Seek(ctx, r.settings, scene.End, note); err != nil {
		return err
	}
	note()
	final := playback.FactsOf(r.player.Run())
	pacer.Update(func() { r.final = &final })
	return nil
}
