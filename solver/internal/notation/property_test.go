package notation

import (
	"flag"
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1804"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// layout is how a program writes a matrix.
type layout struct {
	open, between, rowEnd, close string
	transposed                   bool
}

var layouts = []layout{
	{open: "[", between: " ", rowEnd: "; ", close: "];"},
	{open: "[", between: ",", rowEnd: ";\n", close: "]"},
	{open: "[", between: ", ...\n", rowEnd: " % a row; of numbers\n", close: "]"},
	{open: "[", between: "\t", rowEnd: ";", close: "]'", transposed: true},
	{open: "A =\n\n", between: "   ", rowEnd: "\n"},
	{open: "np.array([[", between: ", ", rowEnd: "],\n [", close: "]])"},
	{open: "np.array([[", between: ", ", rowEnd: "], [", close: "]]).T", transposed: true},
	{open: "[[", between: " ", rowEnd: "]\n [", close: "]]"},
	{open: "9×9 Matrix{Float64}:\n ", between: "  ", rowEnd: "\n "},
}

func transpose(rows [][]float64) [][]float64 {
	columns := make([][]float64, len(rows[0]))
	for _, row := range rows {
		for j, v := range row {
			columns[j] = append(columns[j], v)
		}
	}
	return columns
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	finite := rapid.Float64().Filter(func(v float64) bool { return !math.IsInf(v, 0) })
	rapid.Check(t, func(t *rapid.T) {
		width := rapid.IntRange(1, 4).Draw(t, "width")
		want := rapid.SliceOfN(rapid.SliceOfN(finite, width, width), 1, 4).Draw(t, "rows")
		form := rapid.SampledFrom(layouts).Draw(t, "layout")
		rows := want
		if form.transposed {
			rows = transpose(want)
		}
		var lines, definitions []string
		for _, row := range rows {
			var entries []string
			for _, v := range row {
				entry := strconv.FormatFloat(v, 'g', -1, 64)
				switch rapid.IntRange(0, 3).Draw(t, "spelling") {
				case 1:
					entry = strings.Replace(strconv.FormatFloat(v, 'E', -1, 64), "E", "D", 1)
				case 2:
					entry = strings.ReplaceAll(entry, "-", "−")
				case 3:
					entry = fmt.Sprintf("-c%d", len(definitions))
					definitions = append(definitions, fmt.Sprintf("%s = %g", entry[1:], -v))
				}
				entries = append(entries, entry)
			}
			lines = append(lines, strings.Join(entries, form.between))
		}
		constants, err := Constants{}.Define(strings.Join(definitions, "; "))
		if err != nil {
			t.Fatal(err)
		}
		text := form.open + strings.Join(lines, form.rowEnd) + form.close
		if got, err := constants.Matrix(text); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%q reads back as %v, %v", text, got, err)
		}
	})
}

func FuzzValues(f *testing.F) {
	for _, seed := range append(pasted, "2,5", "10^-5", "sqrt(2)*pi", "1 000", "(1,2)", "x = 2; y = [x λx]",
		arrays, "np.diag([1]*2 + [k % 3]*(7//2))", "np.block([v, (1, 2)]).T@v", "[[0, 2] [1, 1/2π]].^2m", "%{\n1\n%}\nm(1)") {
		f.Add(seed)
	}
	c := spring(f)
	f.Fuzz(func(t *testing.T, text string) {
		rows, matrixErr := c.Matrix(text)
		weight, weightErr := c.Weight(text, 2, "states")
		list, listErr := c.List(text)
		one, numberErr := c.Number(text)
		_, constantsErr := Constants{}.Define(text)
		for _, err := range []error{matrixErr, weightErr, listErr, numberErr, constantsErr} {
			if err != nil && strings.ContainsAny(err.Error(), "\x1b\n") {
				t.Fatalf("the message %q is not one line of text", err)
			}
		}
		for _, v := range slices.Concat(slices.Concat(rows...), slices.Concat(weight...), list, []float64{one}) {
			if again, err := c.Number(spell(v)); err != nil || again != v {
				t.Fatalf("%q gave %v, which reads back as %v, %v", text, v, again, err)
			}
		}
	})
}
