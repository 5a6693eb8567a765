package scene

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"boxcar/solver/text/number"
	"boxcar/solver/text/plain"
	"boxcar/theme"
	"boxcar/ui/internal/format"
)

// The words for a value that is left open, and for an empty list.
const (
	Auto = "auto"
	None = "none"
)

// Billion is the most that any count may be.
const Billion = 1_000_000_000

// squeeze drops a name's case and punctuation, so that "Douglas–Rachford" becomes "douglasrachford".
func squeeze(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, theme.ASCII(name))
}

// Is reports whether text is one of the words, whatever its case and punctuation.
func Is(text string, words ...string) bool { return slices.Contains(words, squeeze(text)) }

// Names returns the values as strings.
func Names[T ~string](values []T) []string {
	list := make([]string, len(values))
	for i, v := range values {
		list[i] = string(v)
	}
	return list
}

// pick returns the value whose name or alias is the text.
func pick[T ~string](text string, values []T, aliases map[string]T) (T, error) {
	if i := slices.IndexFunc(values, func(v T) bool { return squeeze(string(v)) == squeeze(text) }); i >= 0 {
		return values[i], nil
	}
	if v, ok := aliases[squeeze(text)]; ok {
		return v, nil
	}
	return "", unknown(text)
}

// After returns the value that follows or precedes v. The first value follows the last.
func After[T comparable](values []T, v T, by Nudge) T {
	return values[(slices.Index(values, v)+by.Sign()+len(values))%len(values)]
}

// Choice completes a setting whose value is one of a few names. The arrows skip a name that the other settings rule
// out.
func Choice[T ~string](t Setting, values []T, aliases map[string]T, field func(*Scene) *T) Setting {
	t.Choices = Names(values)
	t.Range = plain.Or(t.Choices)
	t.Getter = func(s *Scene, _ Writer) string { return string(*field(s)) }
	t.Setter = func(s *Scene, text string) (err error) {
		*field(s), err = pick(text, values, aliases)
		return err
	}
	t.Adjuster = func(s *Scene, by Nudge) (err error) {
		for range len(values) - 1 {
			*field(s) = After(values, *field(s), by)
			err = s.Validate()
			if err == nil {
				break
			}
		}
		return err
	}
	return t
}

// Toggle completes a setting that is on or off.
func Toggle(t Setting, field func(*Scene) *bool) Setting {
	t.Switch = true
	t.Range = "true or false"
	t.Getter = func(s *Scene, _ Writer) string { return strconv.FormatBool(*field(s)) }
	t.Setter = func(s *Scene, text string) (err error) {
		*field(s), err = truth(text)
		return err
	}
	t.Adjuster = func(s *Scene, _ Nudge) error {
		*field(s) = !*field(s)
		return nil
	}
	t.Display = func(s *Scene, _ bool) string {
		if *field(s) {
			return "on"
		}
		return "off"
	}
	return t
}

func truth(text string) (bool, error) {
	switch {
	case Is(text, "true", "yes", "on", "1"):
		return true, nil
	case Is(text, "false", "no", "off", "0"):
		return false, nil
	}
	return false, unknown(text)
}

// Decimal completes a setting that is a number, whose range the solver checks.
func Decimal(t Setting, field func(*Scene) *float64, step func(v float64, by Nudge) float64) Setting {
	t.Getter = func(s *Scene, write Writer) string { return write(*field(s)) }
	t.Setter = func(s *Scene, text string) (err error) {
		*field(s), err = number.Parse(text)
		return err
	}
	t.Adjuster = func(s *Scene, by Nudge) error {
		*field(s) = step(*field(s), by)
		return nil
	}
	return t
}

// Counting describes a whole number between two limits. The scene holds the number minus Origin, so that a number
// which users count from 1 can serve as an index.
type Counting struct {
	Least, Most, Origin int
	// Step returns the next number. If it is nil, the number moves by one.
	Step func(n int, by Nudge) int
}

// Whole completes a setting that is a whole number.
func Whole(t Setting, c Counting, field func(*Scene) *int) Setting {
	t.Range = cmp.Or(t.Range, "a whole number from "+strconv.Itoa(c.Least)+" to "+number.Exact(float64(c.Most)))
	t.Getter = func(s *Scene, _ Writer) string { return number.Exact(float64(*field(s) + c.Origin)) }
	t.Setter = func(s *Scene, text string) error {
		n, err := WholeBetween(text, c.Least, c.Most)
		*field(s) = n - c.Origin
		return err
	}
	t.Adjuster = func(s *Scene, by Nudge) error {
		n := *field(s) + c.Origin
		if c.Step == nil {
			n += by.Sign()
		} else {
			n = c.Step(n, by)
		}
		*field(s) = min(max(n, c.Least), c.Most) - c.Origin
		return nil
	}
	return t
}

// WholeBetween reads a whole number between two limits.
func WholeBetween(text string, least, most int) (int, error) {
	n, err := number.Whole(text)
	if err == nil && (n < least || n > most) {
		return 0, OutOfRange(text)
	}
	return n, err
}

// ByRounds steps through 1, 2, 5, 10 and so on, or finely by about a hundredth.
func ByRounds(n int, by Nudge) int {
	if by.Fine {
		return n + by.Sign()*int(max(1, decade(float64(n))/100))
	}
	return int(min(format.NextRound(float64(n), by.Up), 2e9))
}
