package notation

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"boxcar/solver/internal/expr"
	"boxcar/solver/text/plain"
)

const longestNumber = 200 // bytes

// In a whole number, a point before exactly three digits is a separator of thousands to some.
var pointOrThousands = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)

// Number reads one number.
func (c Constants) Number(text string) (float64, error) {
	if len(text) > longestNumber {
		return 0, fmt.Errorf("%s is too long for a number", plain.Quote(text))
	}
	tree, err := expr.Parse(strings.TrimSuffix(text, ";"), limits())
	if err != nil {
		return 0, explain(err, text, aNumber)
	}
	value, err := tree.Matrix(c.value)
	switch {
	case err != nil:
		return 0, explain(err, text, aNumber)
	case len(value.Entries) != 1:
		return 0, fmt.Errorf("%s is not a number, but %d of them", plain.Quote(text), len(value.Entries))
	}
	return value.Entries[0], nil
}

// Whole reads a whole number.
func Whole(text string) (int, error) {
	if digits := strings.TrimSpace(text); pointOrThousands.MatchString(digits) {
		return 0, errors.New(expr.Ambiguous(digits))
	}
	v, err := Constants{}.Number(text)
	whole := math.Round(v)
	switch {
	case err != nil:
		return 0, err
	case math.Abs(v) > math.MaxInt32-1:
		return 0, fmt.Errorf("%s is out of range", plain.Quote(text))
	case math.Abs(v-whole) > 1e-14*math.Abs(v):
		return 0, fmt.Errorf("%s is not a whole number", plain.Quote(text))
	}
	return int(whole), nil
}

// List reads numbers that are parted by commas or spaces. If semicolons part them
// instead, commas are decimal marks.
func (c Constants) List(text string) ([]float64, error) {
	const what = "a list of numbers"
	bare, err := unwrap(text)
	if err != nil {
		return nil, err
	}
	tree, err := expr.ParseList(bare, limits())
	if err != nil {
		return nil, explain(err, text, what)
	}
	list, err := c.flatten(tree)
	return list, explain(err, text, what)
}

// flatten strings together the lists in brackets, whether they are rows or columns.
func (c Constants) flatten(tree *expr.Node) ([]float64, error) {
	if tree.Kind != expr.Row && tree.Kind != expr.Stack {
		value, err := tree.Matrix(c.value)
		if err == nil && !value.IsVector() {
			return nil, fmt.Errorf("%s is %s, and not a list: give one row or one column",
				plain.Quote(tree.Text), value.Size())
		}
		return value.Entries, err
	}
	list := []float64{}
	for _, part := range tree.Args {
		entries, err := c.flatten(part)
		if err != nil {
			return nil, err
		}
		list = append(list, entries...)
		if len(list) > limits().Length {
			return nil, fmt.Errorf("%s is too long for a list", plain.Quote(tree.Text))
		}
	}
	return list, nil
}

// Each reads one number for all of count things, such as "inputs", or a list with one for each.
func (c Constants) Each(text string, count int, things string) ([]float64, error) {
	one, err := c.Number(text)
	list, listErr := c.List(text)
	isList := listErr == nil && len(list) == count
	switch {
	case err == nil && isList && count > 1:
		return nil, fmt.Errorf("%s is ambiguous: write %s for all %s, or %s for each",
			plain.Quote(text), spell(one), things, spell(list...))
	case err == nil:
		return slices.Repeat([]float64{one}, count), nil
	case isList:
		return list, nil
	case listErr == nil && len(list) > 1 && count > 1:
		return nil, fmt.Errorf("%s has %d numbers for %d %s", plain.Quote(text), len(list), count, things)
	case listErr != nil && count > 1:
		return nil, listErr
	}
	return nil, err
}

func spell(values ...float64) string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = strconv.FormatFloat(v, 'g', -1, 64)
	}
	return strings.Join(items, ";")
}
