package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The coordinates are those of an independent implementation in NumPy.
func TestGeometryPrintsThePath(t *testing.T) {
	header, rows := boxcar(t, "geometry --grid inf --at 2 --format csv").exits(0).records()
	if header != "k,point,across,up" || len(rows) != 6 {
		t.Fatalf("%s, with %d rows", header, len(rows))
	}
	last := rows[5]
	if last["k"] != "2" || last["point"] != "governing" {
		t.Errorf("the last row is %v", last)
	}
	near(t, "across", value(last["across"]), -0.50789, 1e-4)
	near(t, "up", value(last["up"]), 0.55286, 1e-4)

	_, rows = boxcar(t, "geometry --method dykstra --format csv").exits(0).records()
	near(t, "rows for the paper's 530 iterations", float64(len(rows)), 2*530, 0)
	boxcar(t, "geometry --bound 2 --at 3").exits(3)
	boxcar(t, "geometry --max-iter 3").exits(4)
	boxcar(t, "geometry --max-iter 1e6").exits(2)
}

func TestGeometryDrawsAFigure(t *testing.T) {
	path := filepath.Join(t.TempDir(), "square.svg")
	boxcar(t, "geometry --system plane --grid 2 --at 3 --plot", path).exits(0)
	if svg, err := os.ReadFile(path); err != nil || !strings.Contains(string(svg), "A: reaches the target") {
		t.Errorf("the figure lacks the line: %v", err)
	}
}

func TestLessonsHaveNames(t *testing.T) {
	boxcar(t, "lesson tour").exits(0).prints(`title = "Tour"`)
	for line, want := range map[string]string{
		"lesson tuor": "is unknown; give ", "--lesson tuor": "a built-in lesson: ", "--lesson tour": "needs a terminal",
	} {
		if said := boxcar(t, line).exits(2).stderr; !strings.Contains(said, want) {
			t.Errorf("%s: %q lacks %q", line, said, want)
		}
	}
}
