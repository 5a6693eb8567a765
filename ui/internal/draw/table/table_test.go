package table

import (
	"encoding/json"
	"math"
	"testing"
)

func TestTextIsNeverAFormulaAndAMissingFigureIsNeverANumber(t *testing.T) {
	sample := Table{
		Columns: []Column{{Key: "=name"}, {Key: "v", Format: Small}},
		Rows:    [][]Cell{{Text(" @SUM(A1)\x1b"), Number(-0.1)}, {Text("a,b"), Number(math.NaN())}},
	}
	if got, want := string(sample.CSV()), "'=name,v\n'@SUM(A1)?,-0.1\n\"a,b\",\n"; got != want {
		t.Errorf("CSV %q, want %q", got, want)
	}
	got, err := json.Marshal(sample)
	if want := `[{"=name":" @SUM(A1)\u001b","v":-0.1},{"=name":"a,b","v":null}]`; err != nil || string(got) != want {
		t.Errorf("JSON %s, %v; want %s", got, err, want)
	}
}
