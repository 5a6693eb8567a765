package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/profile"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// profiler judges a scene's entrants on some problems.
type profiler struct {
	pool     *solver.Pool
	problems []*profile.Problem
	// known holds the results of the latest entrants, by their methodKey. Those of a cancelled
	// job are kept too, so that only what is missing is computed again.
	known map[string]profile.Results
}

// NewProfiler returns a viewer that draws the performance profile of a scene's methods and pins.
func NewProfiler(pool *solver.Pool, problems []*profile.Problem) view.Viewer {
	return &profiler{pool: pool, problems: problems}
}

// Picture implements view.Viewer.
func (v *profiler) Picture(ctx context.Context, s scene.Scene, show func(*view.Picture)) (*view.Picture, error) {
	keepOnlyMethods(&s)
	entrants, leftOut, err := entrantsOf(s, countsProjections)
	if err != nil {
		return nil, err
	}
	j := judging{Scene: s, problems: v.problems, entrants: entrants, leftOut: leftOut, results: v.resultsOf(entrants)}
	pacer := view.NewPacer(func() { show(j.picture()) })
	// All the entrants take a problem before any takes the next, so that a partial profile is a fair one.
	err = v.pool.Each(ctx, len(v.problems)*len(entrants), func(ctx context.Context, i int) error {
		problem, entrant := i/len(entrants), i%len(entrants)
		if j.results[entrant][problem].Outcome != "" {
			return nil
		}
		result, err := v.problems[problem].Judge(ctx, v.pool, entrants[entrant].settings)
		if err == nil {
			pacer.Update(func() { j.results[entrant][problem] = result })
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return j.picture(), nil
}

// resultsOf returns what is known of each entrant, and forgets all others.
func (v *profiler) resultsOf(entrants []entrant) []profile.Results {
	results := make([]profile.Results, len(entrants))
	known := map[string]profile.Results{}
	for i, e := range entrants {
		key := methodKey(e.settings)
		results[i] = make(profile.Results, len(v.problems))
		copy(results[i], v.known[key])
		known[key] = results[i]
	}
	v.known = known
	return results
}

// methodKey is the same for two settings if they run the same method with the same parameters.
func methodKey(s solver.Settings) string {
	key := s.Title() + "\n" + s.Source()
	for _, t := range s.Tunables() {
		value, automatic := s.Value(t.Name)
		key += fmt.Sprintln(t.Name, value, automatic)
	}
	return key
}

func countsProjections(s solver.Settings) error {
	if !s.Projects() {
		return errors.New("the profile counts P_A and P_B, which " + s.Short() + " does not call")
	}
	return s.Validate()
}

// keepOnlyMethods takes out of the scene and its pins all that a profile does not use.
func keepOnlyMethods(s *scene.Scene) {
	s.System = s.Default().System
	s.Settings = profile.MethodOf(s.Settings)
	s.Pins = slices.Clone(s.Pins)
	for i, pin := range s.Pins {
		s.Pins[i] = profile.MethodOf(pin)
	}
}
