package ui

import "testing"

func TestThePanelStartsBriefAndUnfolds(t *testing.T) {
	l := open(t, "paused at=5").resize(80, 24).
		shows("method dr", "λ 0.7466", "system car", "bound a 2.5", "to vf 0", "N 2000")
	l.shows("energy").lacks("tolerance").lacks("angle").resize(120, 50).lacks("tolerance")
	l.keys("I").shows("tolerance 1e-8", "angle", "junction 1").keys("I").lacks("tolerance")
	// What was changed stays in sight.
	open(t, "paused tol=1e-5 lower=-3").shows("tolerance 1e-5", "lower -3", "upper 2.5").lacks("max-iter")
}

func TestAHiddenPanelStillTurns(t *testing.T) {
	l := open(t, "paused").choose("bound").keys("i").lacks("Problem").shows("a = 2.5")
	l.keys("right").shows("a = 2.55").lacks("Problem").keys("down").shows("▸bound a").keys("i i").shows("Problem")
}

func TestOtherAlphabetsGetAHint(t *testing.T) {
	open(t, "paused").keys("т").shows("keyboard's layout", "k = 0 ").keys("ν").shows("keyboard's layout")
}

func TestAccelerationFitsTheNarrowPanel(t *testing.T) {
	open(t, "paused accelerate=anderson").resize(80, 24).shows("speed-up anderson")
}

func TestOneLineSaysWhatTheProblemIs(t *testing.T) {
	for flags, line := range map[string]string{
		"":                     "car: go from (0, 1) to (0, 0) with the least energy, keeping |u| ≤ 2.5.",
		"vf=free bound=inf":    "car: go from (0, 1) to (0, free) in time 1 with the least energy.",
		"lower=-3 upper=inf":   "with the least energy, keeping u ≥ -3.",
		"system=regulator":     "regulator: start from (1, 0) in time 5 with the least cost, keeping |u| ≤ 0.8.",
		"system=wall grid=100": "wall: go from (0, 1) to (0, -1) with the least energy, keeping x in bounds.",
		"system=crane":         "crane: reach the target with the least energy, keeping |u| ≤ 0.95.",
	} {
		open(t, "paused at=3 "+flags).resize(80, 24).shows(line).lacks("the algorithm")
	}
}

func TestASettingIsExplainedOnlyWhileThePanelIsInUse(t *testing.T) {
	l := open(t, "paused at=3").resize(80, 24).keys("down").shows("λ = 0.7466: how much of u")
	l.keys("n").lacks("how much of u")
}
