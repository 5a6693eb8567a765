// Package sweep is the view of how the number of iterations depends on a method's parameters.
package sweep

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// The heat map has a row for every twentieth of α, and a column for every fifth value of a curve.
const heatRows, heatStride = 20, 5

// View is the Sweep view. It keeps the last sweep's runs, so that moving the cursor,
// even while they are under way, repeats none.
type View struct {
	pool  *solver.Pool
	like  *solver.Run
	lines map[string]*line
}

// New returns the view.
func New(pool *solver.Pool) *View { return &View{pool: pool} }

// line is the runs of one set of settings along λ or β: a curve, or a row of the heat map.
type line struct {
	settings  solver.Settings
	like      *solver.Run
	counts    []solver.Count // those that have not run are still Running
	extra     solver.Count   // see runExtra
	predicted float64
	spikes    []solver.Count
	searched  bool
}

// task is one run to make. Those of a lower rank go first.
type task struct {
	line        *line
	index, rank int
}

// Picture implements view.View.
func (v *View) Picture(ctx context.Context, s scene.Scene, show func(*view.Picture)) (*view.Picture, error) {
	f := v.plan(s)
	for _, l := range slices.Concat(f.curves, f.heat) {
		if err := v.prepare(ctx, l); err != nil {
			return nil, err
		}
	}
	tasks := f.tasks()
	pacer := view.NewPacer(func() { show(f.picture()) })
	if err := v.pool.Each(ctx, len(tasks), func(ctx context.Context, i int) error {
		l, at := tasks[i].line, tasks[i].index
		count, err := v.pool.Count(ctx, l.like, l.settings, l.counts[at].Value)
		if err == nil {
			pacer.Update(func() { l.counts[at] = count })
		}
		return err
	}); err != nil {
		return nil, err
	}
	if err := v.runExtra(ctx, f); err != nil {
		return nil, err
	}
	if l := f.chosen(); s.Scan.Spikes && !l.searched {
		show(f.picture())
		spikes, err := v.pool.Spikes(ctx, l.like, l.counts)
		if err != nil {
			return nil, err
		}
		l.spikes, l.searched = spikes, true
	}
	return f.picture(), nil
}

// runExtra makes the run at the cursor's own value, or else the settings', which the scan may step over.
func (v *View) runExtra(ctx context.Context, f field) error {
	l, value := f.chosen(), cmp.Or(f.Scan.Cursor, f.setValue())
	automatic := f.Scan.Cursor == 0 && (f.AutoLambda || f.AutoBeta)
	if automatic || value <= f.Scan.From || value >= f.Scan.To || nearest(l.counts, value).Value == value {
		l.extra = solver.Count{}
		return nil
	}
	if value == l.extra.Value {
		return nil
	}
	count, err := v.pool.Count(ctx, l.like, l.settings, value)
	if err == nil {
		l.extra = count
	}
	return err
}

// plan lays out the scene's lines, with what is already known of them.
func (v *View) plan(s scene.Scene) field {
	known := v.lines
	v.lines = map[string]*line{}
	lineOf := func(settings solver.Settings, stride int) *line {
		// Neither parameter's own value matters, so neither may tell two lines apart.
		settings.Lambda, settings.Beta, settings.AutoLambda, settings.AutoBeta = 0.5, 0.5, false, false
		key := fmt.Sprint(settings, s.Scan.From, s.Scan.To, stride)
		if v.lines[key] != nil {
			key += fmt.Sprint(len(v.lines)) // a bound that was given twice
		}
		l := known[key]
		if l == nil {
			l = &line{settings: settings}
			for i := stride; i <= scene.ScanSteps; i += stride {
				if value := s.Scan.Point(i); value < 1 || settings.Method.Parameter() == solver.Lambda {
					l.counts = append(l.counts, solver.Count{Value: value})
				}
			}
		}
		v.lines[key] = l
		return l
	}
	f := field{Scene: s}
	settings := s.Settings
	settings.Method, settings.MaxIter = s.Tuned(), min(s.MaxIter, s.Scan.Limit)
	for _, settings.Problem = range s.Scanned() {
		f.curves = append(f.curves, lineOf(settings, 1))
	}
	if settings = f.chosen().settings; settings.Method.Parameter() == solver.Beta {
		for row := range heatRows {
			settings.Alpha = float64(row+1) / heatRows
			f.heat = append(f.heat, lineOf(settings, heatStride))
		}
	}
	return f
}

// prepare sets up what a line's runs share.
func (v *View) prepare(ctx context.Context, l *line) (err error) {
	if l.like == nil {
		cancelled := v.pool.Turn(ctx, func() {
			if l.like, err = playback.Start(v.like, l.settings); err == nil {
				l.predicted = l.like.Prediction().Best
			}
		})
		if err = cmp.Or(cancelled, err); err != nil {
			return err
		}
	}
	v.like = l.like
	return nil
}

// tasks lists the runs that are missing, coarse to fine, so that a rough picture of
// the whole comes first.
func (f field) tasks() []task {
	var tasks []task
	coarseness := func(fromEnd, most int) int { return min(most, bits.TrailingZeros(uint(fromEnd))) }
	add := func(l *line, rank func(index int) int) {
		for i, count := range l.counts {
			if count.Status == solver.Running {
				tasks = append(tasks, task{l, i, rank(i)})
			}
		}
	}
	for _, l := range f.curves {
		add(l, func(i int) int { return 1 + 2*(3-coarseness(i+1, 3)) })
	}
	for row, l := range f.heat {
		add(l, func(i int) int { return 4 * (2 - min(coarseness(i+1, 2), coarseness(row+1, 2))) })
	}
	slices.SortStableFunc(tasks, func(a, b task) int { return cmp.Compare(a.rank, b.rank) })
	return tasks
}
