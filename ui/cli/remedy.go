package cli

import (
	"context"
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
)

// addRemedy searches for a remedy if the run failed. It adds the flags of one that converged to the result.
func (a *app) addRemedy(ctx context.Context, r *result, cache *playback.Cache, s *scene.Scene, values given) {
	if !r.facts.NeedsRemedy() {
		return
	}
	ctx, cancel := a.timeLimited(ctx)
	defer cancel()
	remedy := cache.Remedy(ctx, s, r.facts.Verdict)
	if remedy == nil {
		if r.facts.Status != solver.Converged && len(s.Levels) == 0 && !s.Typed() && ctx.Err() == nil {
			r.Message += " None of the changes that boxcar tried made it converge."
		}
		return
	}
	spellOutBound(remedy, values)
	r.Message += " Add " + scene.DescribeRemedy(remedy, "--") + "."
	for _, flag := range remedy.Flags {
		if strings.HasPrefix(flag.Value, "-") {
			r.Remedy = append(r.Remedy, "--"+flag.Name+"="+flag.Value)
		} else {
			r.Remedy = append(r.Remedy, "--"+flag.Name, flag.Value)
		}
	}
}

// spellOutBound rewrites a remedy's --bound as --lower and --upper if the user gave those, because they would
// override --bound.
func spellOutBound(remedy *solver.Remedy, values given) {
	i := slices.IndexFunc(remedy.Flags, func(flag solver.Flag) bool { return flag.Name == "bound" })
	if i < 0 || values["lower"] == "" && values["upper"] == "" {
		return
	}
	remedy.Flags = slices.Replace(remedy.Flags, i, i+1,
		solver.Flag{Name: "lower", Value: number.Each(remedy.Settings.Lower, number.Exact)},
		solver.Flag{Name: "upper", Value: number.Each(remedy.Settings.Upper, number.Exact)})
}
