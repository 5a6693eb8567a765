package ui

import (
	"os"
	"path/filepath"
	"testing"

	"boxcar/solver/problemfile"
	"boxcar/ui/internal/scene"
)

func TestOneKeyTakesTheRemedy(t *testing.T) {
	l := open(t, "paused bound=2").resize(80, 24).shows("at least 2.414214", "Press y for bound 2.44: DR then converges")
	l.keys("y").shows("a 2.44").lacks("Press y").keys("e").shows("Converged")
	l.keys("y").shows("No remedy is on offer").keys("u").shows("infeasible", "Press y for bound 2.44")
	l.keys("r 3").shows("Press y for bound 2.44")
	open(t, "paused bound=2.417 at=end").shows("Press y for accelerate anderson").keys("y e").shows("Converged")
}

func TestNoPictureWaitsForARemedy(t *testing.T) {
	l := open(t, "paused").choose("bound").keys("enter 2")
	l.post(keyNamed("enter"))
	l.pump(func() bool { return l.current() != nil }).shows("Infeasible", "Trying remedies").lacks("Press y")
	// The search has yet to run, and by the time it does its settings are gone.
	l.keys("u").lacks("Infeasible").lacks("Press y").lacks("Trying")
}

func TestARemedyKeepsToTheLimitsOfAClass(t *testing.T) {
	s := sceneOf(t, "paused max-iter=50 at=end")
	s.Limits = scene.Limits{Iterations: 50}
	openWith(t, Config{Scene: s}).shows("Press y for").lacks("for max-iter").keys("y e").shows("Converged")
}

func TestAFilesNotesAreShown(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mine.toml")
	if err := os.WriteFile(path, append(problemfile.Source("car"), "C = [1, 0]"...), 0o600); err != nil {
		t.Fatal(err)
	}
	open(t, "paused problem="+path).shows("Passed over C")
}
