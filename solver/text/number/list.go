package number

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"boxcar/solver/text/plain"
)

var (
	// As in Matlab, "1 - 2" is one number and "1 -2" is two.
	spacedOperator = regexp.MustCompile(`\s*([*/^])\s*|\s*([+-])\s+|(\()\s+|\s+(\))`)
	tightComma     = regexp.MustCompile(`\d,\d`)
	partingSpace   = regexp.MustCompile(`[^, ] [^,]`)
)

func unbracket(text string) string {
	text = strings.TrimSpace(text)
	for _, pair := range []string{"[]", "{}", "()"} {
		inner := strings.TrimSuffix(strings.TrimPrefix(text, pair[:1]), pair[1:])
		if len(inner) == len(text)-2 && strings.Index(inner, pair[1:]) >= strings.Index(inner, pair[:1]) {
			return inner
		}
	}
	return text
}

// List reads numbers that are parted by commas or spaces. If semicolons part them
// instead, commas are decimal marks.
func List(text string) ([]float64, error) {
	text = unbracket(text)
	if strings.Contains(text, ";") {
		return parseAll(strings.Split(strings.TrimSuffix(strings.TrimSpace(text), ";"), ";"))
	}
	return row(text)
}

func row(text string) ([]float64, error) {
	tight := spacedOperator.ReplaceAllString(tidy(text), "$1$2$3$4")
	if tightComma.MatchString(tight) && partingSpace.MatchString(tight) {
		return nil, fmt.Errorf("%s is ambiguous, as its commas may be decimal marks: write points for those", plain.Quote(strings.TrimSpace(text)))
	}
	return parseAll(strings.FieldsFunc(tight, func(r rune) bool { return r == ',' || r == ' ' }))
}

func parseAll(items []string) ([]float64, error) {
	values := make([]float64, len(items))
	for i, item := range items {
		var err error
		if values[i], err = Parse(item); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// Matrix reads rows that are parted by semicolons or line ends, as in "[0 1; -1 0]".
func Matrix(text string) ([][]float64, error) {
	var rows [][]float64
	for _, line := range strings.FieldsFunc(unbracket(text), func(r rune) bool { return r == ';' || r == '\n' }) {
		values, err := row(line)
		if err != nil {
			return nil, err
		}
		if len(values) > 0 {
			rows = append(rows, values)
		}
	}
	return rows, nil
}

// PerInput reads one number for all the inputs, or a list with one for each.
func PerInput(text string, inputs int) ([]float64, error) {
	one, err := Parse(text)
	list, listErr := List(text)
	isList := listErr == nil && len(list) == inputs
	switch {
	case err == nil && isList && inputs > 1:
		return nil, fmt.Errorf("%s is ambiguous: write %s for all inputs, or %s for each", plain.Quote(text), Exact(one), join(list, ";"))
	case err == nil:
		return slices.Repeat([]float64{one}, inputs), nil
	case isList:
		return list, nil
	case listErr == nil && len(list) > 1 && inputs > 1:
		return nil, fmt.Errorf("%s has %d numbers for %d inputs", plain.Quote(text), len(list), inputs)
	}
	return nil, err
}
