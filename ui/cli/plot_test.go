package cli

import (
	"bytes"
	"image/gif"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"boxcar/solver"
	"boxcar/solver/problemfile"
	"boxcar/ui/internal/views"
)

func TestAnyScreenIsAFigure(t *testing.T) {
	t.Parallel()
	for _, kind := range views.All() {
		boxcar(t, "--plot - --figure svg --at 3 --max-iter 20 --limit 9 --view "+kind.Name).exits(0).
			prints("<svg", "car from (0, 1)")
	}
	boxcar(t, "--plot - --figure svg").exits(0).prints("at k = 91 (converged)", ">States<")
	boxcar(t, "--plot - --figure svg --paused --overlay governing").exits(0).prints("at k = 0", ">governing<")
	o := boxcar(t, "--plot - --figure svg --enlarge 1").exits(0).prints(">Control u<")
	if strings.Contains(o.stdout, "States") {
		t.Error("an enlarged chart is drawn with the others")
	}
	o = boxcar(t, "compare --plot -").exits(0)
	if !strings.HasPrefix(o.stdout, "\x89PNG") || strings.Contains(o.stdout, "leads") {
		t.Errorf("the output begins %.20q, or holds the table too", o.stdout)
	}
}

func TestAGIFAnimatesTheRunUpToAt(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "run.gif")
	for flags, want := range map[string]int{"--at 3": 4, "--view steps --at 2 --midway": 4, "--view compare --at 2": 2} {
		boxcar(t, flags+" --plot", path).exits(0)
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		movie, err := gif.DecodeAll(bytes.NewReader(data))
		if err != nil || len(movie.Image) != want {
			t.Errorf("%s: %v, or not %d frames", flags, err, want)
		}
	}
	if o := boxcar(t, "--view refine --plot", path).exits(2); !strings.Contains(o.stderr, "nothing to animate") {
		t.Error(o.stderr)
	}
}

type brokenOutput struct{}

func (brokenOutput) Write([]byte) (int, error) { return 0, syscall.EPIPE }

func TestAFigureOutlivesAClosedOutput(t *testing.T) {
	for _, command := range []string{"solve", "compare"} {
		path := filepath.Join(t.TempDir(), "kept.svg")
		a := &app{stdout: brokenOutput{}, stderr: io.Discard, getenv: os.Getenv, base: views.Default(),
			pool: solver.NewPool(1)}
		a.run(t.Context(), []string{command, "--plot", path})
		if _, err := os.Stat(path); err != nil {
			t.Error(err)
		}
	}
}

func TestALetterThatTheFontLacksIsNamed(t *testing.T) {
	problem := writeFile(t, strings.Replace(string(problemfile.Source("car")), "position", "位置", 1))
	if o := boxcar(t, "--plot - --problem", problem).exits(0); !strings.Contains(o.stderr, "位") {
		t.Errorf("the message is %q", o.stderr)
	}
}

func TestTheHelpLeadsWithWhatPeopleUse(t *testing.T) {
	help := boxcar(t, "--help").exits(0).stdout
	_, first, _ := strings.Cut(help, "Most used:\n")
	first, _, _ = strings.Cut(first, "\n\n")
	if flags := strings.Count("\n"+first, "\n  --"); flags < 10 || flags > 12 || strings.Contains(help, "1e12") {
		t.Errorf("%d flags lead the help, or it has ranges:\n%s", flags, help)
	}
	boxcar(t, "man").prints("1e12")
}
