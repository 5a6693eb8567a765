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
