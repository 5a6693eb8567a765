package sweep

import (
	"cmp"
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/draw/table"
)

// tables returns a list of every run, which programs read; the curves side by side, which people read;
// the least point of each curve's scan; and the spikes, if they were searched for.
func (w sweep) tables() []table.Table {
	parameter := table.Column{Key: string(w.along.Name), Title: w.along.Symbol, Format: number.Exact}
	listing := func(name string, forPeople bool) table.Table {
		t := table.Table{Name: name, Columns: []table.Column{
			{Key: "kind"},
			{Key: "curve", Title: "curve"},
			{Key: "lower", Format: number.Exact},
			{Key: "upper", Format: number.Exact},
			{Key: cmp.Or(string(w.across.Name), "alpha"), Format: number.Exact},
			parameter,
			{Key: "iterations", Title: name + " k", Format: table.Whole},
			{Key: "status"},
			{Key: "predicted", Title: "predicted best", Format: number.Exact},
		}}
		for i := range t.Columns {
			if !forPeople {
				t.Columns[i].Title = ""
			}
		}
		return t
	}
	add := func(t *table.Table, kind string, l *line, counts ...solver.Count) {
		alpha := math.NaN()
		if w.heat != nil {
			alpha = w.rowOf(l)
		}
		for _, c := range counts {
			iterations := table.Cell{Number: float64(c.Iterations), Text: outcome(c)}
			t.Rows = append(t.Rows, slices.Concat([]table.Cell{table.Text(kind), table.Text(l.name())},
				table.Numbers(l.settings.Lower[0], l.settings.Upper[0], alpha, c.Value),
				[]table.Cell{iterations, table.Text(c.Status.String()), table.Number(l.predicted)}))
		}
	}
	runs, best, spikes := listing("runs", false), listing("least", true), listing("spikes", true)
	spikes.Columns[spikes.Index("iterations")].Title = "spike's k"
	sideBySide := table.Table{Columns: []table.Column{parameter}}
	for _, c := range w.curves[0].counts {
		sideBySide.Rows = append(sideBySide.Rows, table.Numbers(c.Value))
	}
	for _, l := range w.curves {
		add(&runs, "scan", l, l.counts...)
		quickest := w.least(l.counts)
		if quickest.Status != solver.Converged {
			quickest.Value = math.NaN()
		}
		add(&best, "scan", l, quickest)
		sideBySide.Columns = append(sideBySide.Columns, table.Column{Title: l.name(), Format: table.Whole})
		for i, c := range l.counts {
			sideBySide.Rows[i] = append(sideBySide.Rows[i], table.Text(outcome(c)))
		}
	}
	for _, l := range w.heat {
		add(&runs, "map", l, l.counts...)
	}
	if !w.Scan.Spikes {
		return []table.Table{runs, sideBySide, best}
	}
	add(&runs, "spike", w.chosen(), w.chosen().spikes...)
	add(&spikes, "spike", w.chosen(), w.chosen().spikes...)
	return []table.Table{runs, sideBySide, best, spikes}
}
