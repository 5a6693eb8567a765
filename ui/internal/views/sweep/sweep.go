// Package sweep is the view of how the number of iterations depends on a method's parameters.
package sweep

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// The heat map has twenty rows, and a column for every fifth value of a curve.
const heatRows, heatStride = 20, 5

// viewer keeps the last sweep's lines, so that moving the cursor does not set them up again.
type viewer struct {
	cache *playback.Cache
	lines map[lineKey]*line
}

type lineKey struct {
	family playback.Family
	interval
	stride int
}

// line holds the runs that differ only in the scanned parameter: a curve, or a row of the heat map.
type line struct {
	settings  solver.Settings
	family    playback.Family
	like      *solver.Run    // a run whose set-up the others share
	counts    []solver.Count // those that have not run are still Running
	extras    []solver.Count // runs between the points of the scan
	predicted float64
	spikes    []solver.Count
	searched  bool
}

// task is one run to make. Those of a lower rank go first.
type task struct {
	line        *line
	index, rank int
}

// Picture implements view.Viewer.
func (v *viewer) Picture(ctx context.Context, s scene.Scene, show func(*view.Picture)) (*view.Picture, error) {
	w := v.plan(s)
	for _, l := range slices.Concat(w.curves, w.heat) {
		if err := v.prepare(ctx, l); err != nil {
			return nil, err
		}
	}
	if err := v.runExtras(ctx, w); err != nil {
		return nil, err
	}
	tasks := w.tasks()
	pacer := view.NewPacer(func() { show(w.picture()) })
	err := v.cache.Pool.Each(ctx, len(tasks), func(ctx context.Context, i int) error {
		l, at := tasks[i].line, tasks[i].index
		count, err := v.cache.Count(ctx, l.like, l.family, l.counts[at].Value)
		if err == nil {
			pacer.Update(func() { l.counts[at] = count })
		}
		return err
	})
	if l := w.chosen(); err == nil && s.Scan.Spikes && !l.searched {
		show(w.picture())
		l.spikes, err = v.cache.Pool.Spikes(ctx, l.like, l.counts)
		l.searched = err == nil
	}
	if err != nil {
		return nil, err
	}
	return w.picture(), nil
}

// runExtras makes runs on the chosen curve at values that the scan may step over: the present value, the default
// and the cursor's. They go first, so that the best value known is never worse than the present one.
func (v *viewer) runExtras(ctx context.Context, w sweep) error {
	l := w.chosen()
	present, automatic := swept(&w.Scene).Value(w.along.Name)
	if automatic {
		present = l.predicted
	}
	for _, value := range []float64{present, l.settings.Tunables()[0].Default, w.Scan.Cursor} {
		inRange := value > w.from && value < w.to
		if !inRange || nearest(slices.Concat(l.counts, l.extras), value).Value == value {
			continue
		}
		count, err := v.cache.Count(ctx, l.like, l.family, value)
		if err != nil {
			return err
		}
		l.extras = append(l.extras, count)
	}
	return nil
}

// plan lists the scene's lines, and reuses the results that are already known.
func (v *viewer) plan(s scene.Scene) sweep {
	w := sweep{Scene: s, interval: scanned(&s), along: along(&s)}
	known := v.lines
	v.lines = map[lineKey]*line{}
	lineOf := func(settings solver.Settings, stride int) *line {
		key := lineKey{playback.FamilyOf(settings), w.interval, stride}
		l := known[key]
		if l == nil {
			l = v.newLine(settings, key)
		}
		l.extras = nil
		delete(known, key) // a bound that is given twice has two lines
		v.lines[key] = l
		return l
	}
	settings := swept(&s).WithValue(w.along.Name, w.along.Default)
	settings.MaxIter = min(s.MaxIter, s.Scan.Limit)
	for _, problem := range problems(&s) {
		settings.Problem = problem
		w.curves = append(w.curves, lineOf(settings, 1))
	}
	if p, mapped := across(&s); mapped {
		w.across = p
		for row := 1; row <= heatRows; row++ {
			if value := rowValue(p, row); value < p.Max || !p.OpenMax {
				w.heat = append(w.heat, lineOf(w.chosen().settings.WithValue(p.Name, value), heatStride))
			}
		}
	}
	return w
}

func (v *viewer) newLine(settings solver.Settings, key lineKey) *line {
	l, p := &line{settings: settings, family: key.family}, settings.Tunables()[0]
	for i := key.stride; i <= scanSteps; i += key.stride {
		if value := key.point(i); value < p.Max || !p.OpenMax {
			l.counts = append(l.counts, v.cache.Counted(key.family, value))
		}
	}
	return l
}

// prepare sets up what a line's runs share.
func (v *viewer) prepare(ctx context.Context, l *line) error {
	if l.like != nil {
		return nil
	}
	like, err := v.cache.Start(ctx, l.settings)
	if err != nil {
		return err
	}
	return v.cache.SetUp(ctx, l.settings, func() {
		l.like = like
		l.predicted = like.Prediction().Best
	})
}

// tasks lists the runs that are missing, coarse to fine, so that a rough picture of
// the whole comes first.
func (w sweep) tasks() []task {
	var tasks []task
	coarseness := func(fromEnd, most int) int { return min(most, bits.TrailingZeros(uint(fromEnd))) }
	add := func(l *line, rank func(index int) int) {
		for i, count := range l.counts {
			if count.Status == solver.Running {
				tasks = append(tasks, task{l, i, rank(i)})
			}
		}
	}
	for _, l := range w.curves {
		add(l, func(i int) int { return 1 + 2*(3-coarseness(i+1, 3)) })
	}
	for row, l := range w.heat {
		add(l, func(i int) int { return 4 * (2 - min(coarseness(i+1, 2), coarseness(row+1, 2))) })
	}
	slices.SortStableFunc(tasks, func(a, b task) int { return cmp.Compare(a.rank, b.rank) })
	return tasks
}
