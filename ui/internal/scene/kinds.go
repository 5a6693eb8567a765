package scene

import (
	"cmp"
	"fmt"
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
	auto = "auto"
	none = "none"
)

// squeeze leaves only what tells names apart, so that "Douglas–Rachford" is "douglasrachford".
func squeeze(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, theme.ASCII(name))
}

func is(text string, words ...string) bool { return slices.Contains(words, squeeze(text)) }

func names[T ~string](values []T) []string {
	list := make([]string, len(values))
	for i, v := range values {
		list[i] = string(v)
	}
	return list
}

// pick returns the value that text names, itself or by an alias.
func pick[T ~string](text string, values []T, aliases map[string]T) (T, error) {
	if i := slices.IndexFunc(values, func(v T) bool { return squeeze(string(v)) == squeeze(text) }); i >= 0 {
		return values[i], nil
	}
	if v, ok := aliases[squeeze(text)]; ok {
		return v, nil
	}
	return "", fmt.Errorf("%s is unknown", plain.Quote(text))
}

// after returns the value that follows or precedes v, round and round.
func after[T comparable](values []T, v T, by Nudge) T {
	return values[(slices.Index(values, v)+by.sign()+len(values))%len(values)]
}

// choice completes a setting that is one of a few names. Adjusting it passes over
// those that the other settings rule out.
func choice[T ~string](t Setting, values []T, aliases map[string]T, field func(*Scene) *T) Setting {
	t.Choices, t.Range = names(values), plain.Or(names(values))
	t.get = func(s *Scene, _ writer) string { return string(*field(s)) }
	t.set = func(s *Scene, text string) (err error) {
		*field(s), err = pick(text, values, aliases)
		return err
	}
	t.adjust = func(s *Scene, by Nudge) (err error) {
		for range len(values) - 1 {
			*field(s) = after(values, *field(s), by)
			if err = s.Validate(); err == nil {
				break
			}
		}
		return err
	}
	return t
}

// toggle completes a setting that is on or off.
func toggle(t Setting, get func(*Scene) bool, set func(*Scene, bool)) Setting {
	t.Switch, t.Range = true, "true or false"
	t.get = func(s *Scene, _ writer) string { return strconv.FormatBool(get(s)) }
	t.set = func(s *Scene, text string) error {
		if !is(text, "true", "yes", "on", "1", "false", "no", "off", "0") {
			return fmt.Errorf("%s is unknown", plain.Quote(text))
		}
		set(s, is(text, "true", "yes", "on", "1"))
		return nil
	}
	t.adjust = func(s *Scene, _ Nudge) error {
		set(s, !get(s))
		return nil
	}
	return t
}

// decimal completes a setting that is a number, whose range the solver checks.
func decimal(t Setting, field func(*Scene) *float64, step func(v float64, by Nudge) float64) Setting {
	t.get = func(s *Scene, f writer) string { return f(*field(s)) }
	t.set = func(s *Scene, text string) (err error) {
		*field(s), err = number.Parse(text)
		return err
	}
	t.adjust = func(s *Scene, by Nudge) error {
		*field(s) = step(*field(s), by)
		return nil
	}
	return t
}

// whole completes a setting that is a whole number between two limits. The scene
// holds it less the origin, so that what counts from 1 can be an index.
func whole(t Setting, least, most, origin int, field func(*Scene) *int, step func(n int, by Nudge) int) Setting {
	t.Range = cmp.Or(t.Range, "a whole number from "+strconv.Itoa(least)+" to "+number.Exact(float64(most)))
	t.get = func(s *Scene, _ writer) string { return number.Exact(float64(*field(s) + origin)) }
	t.set = func(s *Scene, text string) error {
		n, err := wholeBetween(text, least, most)
		*field(s) = n - origin
		return err
	}
	t.adjust = func(s *Scene, by Nudge) error {
		*field(s) = min(max(step(*field(s)+origin, by), least), most) - origin
		return nil
	}
	return t
}

func wholeBetween(text string, least, most int) (int, error) {
	n, err := number.Whole(text)
	if err == nil && (n < least || n > most) {
		return 0, outOfRange(text)
	}
	return n, err
}

func outOfRange(text string) error { return fmt.Errorf("%s is out of range", plain.Quote(text)) }

func byOne(n int, by Nudge) int { return n + by.sign() }

// byRounds steps through 1, 2, 5, 10 and so on, or finely by about a hundredth.
func byRounds(n int, by Nudge) int {
	if by.Fine {
		return n + by.sign()*int(max(1, decade(float64(n))/100))
	}
	return int(min(format.NextRound(float64(n), by.Up), 2e9))
}
