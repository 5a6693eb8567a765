package export

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/files"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
	"boxcar/ui/internal/views/view"
)

// save writes the view's figure and data to new files. Over SSH it shows the commands that fetch them.
func save(lab component.Lab) action.Action {
	if err := view.CheckFormat(lab.Scene, lab.Scene.Figure); err != nil {
		return action.Complain(err.Error() + " in the panel's row \"save as\"")
	}
	if lab.Login != nil {
		const title = "Nothing is saved on the server. Run these on your own computer"
		return component.Open{Focus: commandSheet(title, fetchData(&lab), fetchFigure(&lab))}
	}
	p := lab.Picture()
	if p == nil || lab.Slow || p.Progress < 1 {
		return action.Complain("this view is not ready yet: press s again when it is")
	}
	s := lab.Still()
	work := func() action.Action { return saveAndReport(p, s) }
	return action.Batch{action.Say("Saving…"), action.Background(work)}
}

func saveAndReport(p *view.Picture, s scene.Scene) action.Notice {
	paths, err := saveFiles(p, s)
	if err != nil {
		return action.Complain(err.Error())
	}
	var names []string
	for _, path := range paths {
		names = append(names, filepath.Base(path))
	}
	news := "Saved " + strings.Join(names, ", ") + " in " + filepath.Dir(paths[0])
	if warning := p.Figure(s).Warning(s.Figure); warning != "" {
		return action.Notice{Text: warning + " " + news, Role: theme.Warning}
	}
	return action.Notice{Text: news, Role: theme.Good}
}

func saveFiles(p *view.Picture, s scene.Scene) ([]string, error) {
	// Saving outlasts the lab, and has its own pool so that it keeps no view waiting.
	image, err := views.Of(&s).Render(context.Background(), solver.NewPool(1), p, s, s.Figure)
	if err != nil {
		return nil, err
	}
	tables := p.Tables()
	contents := []files.File{{Suffix: "." + s.Figure, Contents: image}, {Suffix: ".csv", Contents: tables[0].CSV()}}
	for _, t := range tables {
		if slices.Contains(views.Of(&s).AlsoSaves, t.Name) {
			contents = append(contents, files.File{Suffix: "-" + t.Name + ".csv", Contents: t.CSV()})
		}
	}
	return files.SaveNew(".", "boxcar-"+s.View.Name, contents)
}
