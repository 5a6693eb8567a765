// Package validate checks a problem before any work is done on it. Each error names the setting that
// is at fault, and says how to mend it.
package validate

import "fmt"

// Largest is the greatest magnitude that a number of a problem may have.
const Largest = 1e12

const (
	mostInputs = 4
	mostLevels = 16
	smallest   = 1e-100 // below this, squares lose their digits to underflow
)

// Error reports a setting that is out of range, or at odds with another.
type Error struct {
	Setting string // as the command line spells it
	Reason  string // continues the sentence that Setting begins
}

func (e *Error) Error() string { return e.Setting + " " + e.Reason }

// Require returns nil if ok, and otherwise an [*Error].
func Require(ok bool, setting, reason string) error {
	if ok {
		return nil
	}
	return &Error{Setting: setting, Reason: reason}
}

// InRange is Require for a value that must lie in the range that allowed describes.
func InRange(ok bool, setting, allowed string, value float64) error {
	if ok {
		return nil
	}
	return &Error{Setting: setting, Reason: fmt.Sprintf("must be %s, not %.10g", allowed, value)}
}
