package compare

import (
	"math"
	"strings"

	"boxcar/solver"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/profile"
	"boxcar/ui/internal/scene"
)

func (j judging) tables() []table.Table {
	summary := j.summary()
	summary.Columns = append(summary.Columns, table.Column{Key: "worst_command"})
	commands := table.Table{Columns: []table.Column{{Title: "run"}, {Title: "the command that opens its worst problem"}}}
	for i := range summary.Rows {
		e := j.entrants[i]
		command := j.command(j.results[i].Worst().Problem, e.settings)
		summary.Rows[i] = append(summary.Rows[i], table.Text(command))
		// A formula keeps its line breaks, and a row holds only one line.
		name := e.name
		for line := range strings.SplitSeq(command, "\n") {
			commands.Rows = append(commands.Rows, []table.Cell{table.Text(name), table.Text(line)})
			name = ""
		}
	}
	return []table.Table{j.runTable(), summary, commands, j.problemTable()}
}

// summary returns a row for each entrant, or no rows until a problem has been judged.
func (j judging) summary() table.Table {
	t := table.Table{Name: "methods", Columns: []table.Column{
		{Key: "run", Title: "run"},
		{Key: "method"},
		{Key: "solved", Title: "solved", Format: table.Whole},
		{Key: "wins", Title: "wins", Format: table.Whole},
		{Key: "geometric_mean", Title: "geometric_mean", Format: table.Whole},
		{Key: "worst_problem", Title: "worst problem", Extra: 1},
		{Key: "worst_projections", Title: "its work", Format: table.Whole, Extra: 2},
		{Key: "worst_outcome"},
	}}
	if len(j.problems) == 0 {
		return t
	}
	ratios := profile.Ratios(j.results)
	for i, e := range j.entrants {
		results := j.results[i]
		worst := results.Worst()
		t.Rows = append(t.Rows, []table.Cell{
			table.Text(e.name), table.Text(string(e.settings.Method)),
			table.Count(results.Count(profile.Solved)), table.Count(winsIn(ratios[i])), table.Number(results.GeometricMean()),
			table.Text(worst.Problem.Name), workCell(worst), table.Text(string(worst.Outcome)),
		})
	}
	for _, i := range j.best() {
		t.Rows[i][t.Index("geometric_mean")].Leader = len(j.entrants) > 1
	}
	return t
}

// workCell holds the projections of a solved problem. Otherwise it has no number, and people see the outcome.
func workCell(r profile.Result) table.Cell {
	if r.Outcome != profile.Solved {
		return table.Text(string(r.Outcome))
	}
	return table.Count(r.Projections)
}

// runTable returns a row for each entrant on each problem, for programs.
func (j judging) runTable() table.Table {
	t := table.Table{Name: "runs", Columns: []table.Column{
		{Key: "problem"},
		{Key: "run"},
		{Key: "method"},
		{Key: "outcome"},
		{Key: "projections", Format: table.Whole},
		{Key: "ratio", Format: table.Ordinary},
		{Key: "error", Format: table.Small},
	}}
	ratios := profile.Ratios(j.results)
	for p, problem := range j.problems {
		for i, e := range j.entrants {
			result := j.results[i][p]
			t.Rows = append(t.Rows, []table.Cell{
				table.Text(problem.Name), table.Text(e.name), table.Text(string(e.settings.Method)),
				table.Text(string(result.Outcome)), workCell(result), table.Number(ratios[i][p]), table.Number(result.Error),
			})
		}
	}
	return t
}

// problemTable returns a row for each problem, for programs.
func (j judging) problemTable() table.Table {
	t := table.Table{Name: "problems", Columns: []table.Column{{Key: "name"}, {Key: "command"}}}
	for _, problem := range j.problems {
		t.Rows = append(t.Rows, []table.Cell{table.Text(problem.Name), table.Text(j.command(problem, solver.Base()))})
	}
	return t
}

// command returns the command that opens the lab on a method and a problem.
func (j judging) command(problem *profile.Problem, method solver.Settings) string {
	s := j.Default()
	s.System = problem.System
	s.Settings = problem.Settings(method)
	s.KeepParams(scene.UsedParameters(method))
	for _, t := range solver.Tunables() {
		if !scene.Uses(method, t.Name) {
			s.Settings = s.WithValue(t.Name, t.Default)
		}
	}
	if s.Source() != s.Formula { // another method is running
		s.Formula = ""
	}
	if j.ASCII {
		s.Formula = scene.Typeable(s.Formula)
	}
	words := append([]string{"boxcar"}, s.Flags(s.Default(), scene.OfEveryCommand)...)
	return strings.Join(format.CommandLines(words, "", math.MaxInt, func(string) int { return 0 }), "\n")
}
