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

// largestBound is the largest number that the solver takes.
const largestBound = 1e12

// Some people write 2.000 for two thousand, so as a whole number it is ambiguous.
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
	value, err := c.evaluate(tree.Matrix)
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

// List reads numbers that are separated by commas or spaces. If semicolons separate them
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
	list, err := c.evaluate(tree.List)
	return list.Entries, explain(err, text, what)
}

// Bounds is [Constants.Each] for bounds, which may be infinite.
func (c Constants) Bounds(text string, count int, things string) ([]float64, error) {
	bounds, err := c.WithInfinity().Each(text, count, things)
	c.DropHuge(bounds)
	return bounds, err
}

// DropHuge makes each bound beyond 1e12 infinite, because that is how other solvers write infinity.
func (c Constants) DropHuge(bounds []float64) {
	for i, bound := range bounds {
		if math.Abs(bound) > largestBound && !math.IsInf(bound, 0) {
			bounds[i] = math.Copysign(math.Inf(1), bound)
			c.note("a value beyond ±1e12 was read as no bound.")
		}
	}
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
