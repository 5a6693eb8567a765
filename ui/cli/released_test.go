package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/views"
)

// The files in testdata/released were written for or by the first release, and those in its folder second for or
// by the second. They never change.

// releasedRun is a command line, and what a release made of it.
type releasedRun struct {
	Line   string   // words that spaces separate
	Args   []string // more words
	Status int
	Header string // of CSV
	Fields string // of JSON, as fieldsOf writes them
	Words  string // that any other output contains
	// Values are by path, as in "best.miss[0]" for JSON or "[0].energy" for CSV.
	Values    map[string]json.RawMessage
	Tolerance float64 // of the values, if they depend on a method that boxcar chooses
}

func readJSON[T any](t *testing.T, path string) (contents T) {
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, &contents)
	}
	if err != nil {
		t.Fatal(err)
	}
	return contents
}

type releasedCommands struct {
	Runs  []releasedRun
	Flags map[string]string
}

func released(t *testing.T) []releasedCommands {
	return []releasedCommands{
		readJSON[releasedCommands](t, "testdata/released/commands.json"),
		readJSON[releasedCommands](t, "testdata/released/second/commands.json"),
	}
}

// addValues notes every value as JSON text, by its path.
func addValues(values map[string]string, path string, value json.RawMessage) {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	switch {
	case value[0] == '{' && json.Unmarshal(value, &object) == nil:
		for key, member := range object {
			addValues(values, strings.TrimPrefix(path+"."+key, "."), member)
		}
	case value[0] == '[' && json.Unmarshal(value, &list) == nil:
		for i, item := range list {
			addValues(values, fmt.Sprintf("%s[%d]", path, i), item)
		}
	default:
		values[path] = string(value)
	}
}

var listIndex = regexp.MustCompile(`\[\d+]`)

// fieldsOf returns the path and the type of every value, as in "best.miss[]:number".
func fieldsOf(values map[string]string) map[string]bool {
	fields := map[string]bool{}
	for path, value := range values {
		kind := "number"
		if value == "null" {
			kind = "null"
		} else if strings.HasPrefix(value, `"`) {
			kind = "text"
		}
		fields[listIndex.ReplaceAllString(path, "[]")+":"+kind] = true
	}
	return fields
}

func (run releasedRun) check(t *testing.T) {
	o := boxcar(t, run.Line, run.Args...).exits(run.Status).prints(strings.Fields(run.Words)...)
	values := map[string]string{}
	if run.Header != "" {
		header, rows := o.records()
		// A new column may follow, but none may move.
		if !strings.HasPrefix(header+",", run.Header+",") {
			t.Errorf("the columns are %s, and were %s", header, run.Header)
		}
		for i, row := range rows {
			for column, cell := range row {
				values[fmt.Sprintf("[%d].%s", i, column)] = cell
			}
		}
	}
	if run.Fields != "" {
		addValues(values, "", decode[json.RawMessage](o))
	}
	fields := fieldsOf(values)
	for field := range strings.FieldsSeq(run.Fields) {
		if !fields[field] {
			t.Errorf("the field %s is gone", field)
		}
	}
	for path, was := range run.Values {
		if !sameValue(values[path], string(was), cmp.Or(run.Tolerance, 1e-6)) {
			t.Errorf("%s is %s, and was %s", path, values[path], was)
		}
	}
}

// sameValue compares two texts exactly, or two numbers within a tolerance that is relative above 1.
func sameValue(got, want string, tolerance float64) bool {
	wanted, err := strconv.ParseFloat(want, 64)
	if err != nil {
		return strings.Trim(got, `"`) == strings.Trim(want, `"`)
	}
	found, err := strconv.ParseFloat(got, 64)
	return err == nil && math.Abs(found-wanted) <= tolerance*max(1, math.Abs(wanted))
}

func TestReleasedCommandLinesKeepTheirOutputAndStatus(t *testing.T) {
	t.Parallel()
	for _, commands := range released(t) {
		for _, run := range commands.Runs {
			t.Run(run.Line+strings.Join(run.Args, " "), run.check)
		}
	}
}

func TestReleasedFlagsRemain(t *testing.T) {
	for _, commands := range released(t) {
		for command, flags := range commands.Flags {
			help := boxcar(t, command+" --help").exits(0)
			for flag := range strings.FieldsSeq(flags) {
				help.prints("--" + flag + " ")
			}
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

// releasedStep is a lesson's step as the second release read it, with the settings that differed from the default.
type releasedStep struct {
	Title, Text string
	Choices     []string
	Answer      int
	Settings    map[string]string
}

func TestTheSecondReleasesLessonsOpenWhole(t *testing.T) {
	for name, steps := range readJSON[map[string][]releasedStep](t, "testdata/released/second/lessons.json") {
		opened, err := lesson.Open("testdata/released/second/"+name+".toml", views.Default())
		if err != nil || len(opened.Steps) != len(steps) {
			t.Fatalf("%s: %v, or not %d steps", name, err, len(steps))
		}
		for i, was := range steps {
			step := opened.Steps[i]
			got := releasedStep{step.Title, step.Text, step.Choices, step.Answer, map[string]string{}}
			for _, setting := range step.Scene.Table() {
				if _, recorded := was.Settings[setting.Name]; recorded {
					got.Settings[setting.Name] = setting.Get(&step.Scene)
				}
			}
			if !reflect.DeepEqual(got, was) {
				t.Errorf("step %d of %s is\n%+v\nand was\n%+v", i+1, name, got, was)
			}
		}
	}
}
