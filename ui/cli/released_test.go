package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/views"
)

// The files in testdata/released were written for or by the first release, and never change.

type releasedCommands struct {
	Runs []struct {
		Line, Header, Fields string
		Status               int
	}
	Flags map[string]string
}

func released(t *testing.T) (commands releasedCommands) {
	data, err := os.ReadFile("testdata/released/commands.json")
	if err == nil {
		err = json.Unmarshal(data, &commands)
	}
	if err != nil {
		t.Fatal(err)
	}
	return commands
}

// addFields notes the path and the type of every value, as in "best.miss[]:number".
func addFields(fields map[string]bool, path string, value json.RawMessage) {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	switch {
	case bytes.Equal(value, []byte("null")):
		fields[path+":null"] = true
	case value[0] == '"':
		fields[path+":text"] = true
	case json.Unmarshal(value, &object) == nil:
		for key, member := range object {
			addFields(fields, strings.TrimPrefix(path+"."+key, "."), member)
		}
	case json.Unmarshal(value, &list) == nil:
		for _, item := range list {
			addFields(fields, path+"[]", item)
		}
	default:
		fields[path+":number"] = true
	}
}

func TestReleasedCommandLinesKeepTheirOutputAndStatus(t *testing.T) {
	t.Parallel()
	for _, run := range released(t).Runs {
		o := boxcar(t, run.Line).exits(run.Status)
		if run.Header != "" {
			// A new column may follow, but none may move.
			if header, _ := o.records(); !strings.HasPrefix(header+",", run.Header+",") {
				t.Errorf("%s: the columns are %s, and were %s", run.Line, header, run.Header)
			}
			continue
		}
		fields := map[string]bool{}
		addFields(fields, "", decode[json.RawMessage](o))
		for field := range strings.FieldsSeq(run.Fields) {
			if !fields[field] {
				t.Errorf("%s no longer has %s", run.Line, field)
			}
		}
	}
}

func TestReleasedFlagsRemain(t *testing.T) {
	for command, flags := range released(t).Flags {
		help := boxcar(t, command+" --help").exits(0)
		for flag := range strings.FieldsSeq(flags) {
			help.prints("--" + flag + " ")
		}
	}
}

func TestAReleasedProblemFileOpensWhole(t *testing.T) {
	o := boxcar(t, "solve --format json --problem testdata/released/spring.toml").exits(0)
	o.prints(`"system": "spring"`, `"position", "velocity"`, `"force"`)
	near(t, "energy, by NumPy", decode[solved](o).Energy, 0.16881729, 1e-7)
}

func TestAReleasedLessonOpensWhole(t *testing.T) {
	tour, err := lesson.Open("testdata/released/tour.toml", views.Default())
	if err != nil || len(tour.Steps) != 12 {
		t.Fatalf("%v, or not 12 steps", err)
	}
	clipping, spikes, levels := tour.Steps[1].Scene, tour.Steps[7].Scene, tour.Steps[11]
	if clock := clipping.Clock(); clipping.View.Name != "steps" || clock.K != 2 || !clock.Midway || clock.Playing {
		t.Errorf("the second step is at %+v in %s", clock, clipping.View.Name)
	}
	if scan := spikes.Scan; !scan.Spikes || scan.Cursor != 0.7824975 || scan.Bounds[0] != 2.5 || spikes.Enlarged != 1 {
		t.Errorf("the eighth step scans %+v", scan)
	}
	if len(levels.Scene.Levels) != 3 || levels.Scene.MaxIter != 200 ||
		!strings.HasSuffix(levels.Text, "projections stall.") {
		t.Errorf("the last step is %+v", levels)
	}
}
