package problemfile

import (
	"errors"
	"fmt"
	"slices"

	"boxcar/solver/text/plain"
	"boxcar/solver/text/textfile"
)

// Keys lists what a file may set.
func Keys() []string {
	return []string{
		"version", "name", "about", "states", "inputs", "constants", "A", "B", "drift", "horizon", "from", "to",
		"bound", "lower", "upper", "levels", "state_lower", "state_upper", "Q", "R", "Qf",
	}
}

// outputKeys are the other matrices of a state-space model. A file may keep them, and they are ignored.
func outputKeys() []string { return []string{"C", "D"} }

// checkKeys refuses the first unknown key. Its message also lists the later keys that only need another name.
func checkKeys(section textfile.Section) error {
	general := `to name a value, write constants = "m = 2; k = 4"; the keys are ` + plain.And(Keys())
	mistake, found := errors.AsType[*Error](section.Only(append(Keys(), outputKeys()...), advice(), general))
	if !found {
		return nil
	}
	var others []string
	for _, entry := range section.Entries {
		if meant := otherNames()[entry.Key]; meant != "" && entry.Key != mistake.Key {
			others = append(others, fmt.Sprintf("%s on line %d", meant, entry.Line))
		}
	}
	if len(others) > 0 {
		mistake.Err = fmt.Errorf("%w (Also write %s.)", mistake.Err, plain.And(others))
	}
	return mistake
}

// otherNames maps the names that other solvers use to the keys of a problem file.
func otherNames() map[string]string {
	return map[string]string{
		"t": "horizon", "tf": "horizon", "x0": "from", "xf": "to", "target": "to", "qn": "Qf",
		"umin": "lower", "u-min": "lower", "umax": "upper", "u-max": "upper",
		"xmin": "state_lower", "x-min": "state_lower", "xmax": "state_upper", "x-max": "state_upper",
	}
}

// advice returns what to say about each key that people expect, but that a problem file does not have.
func advice() map[string]string {
	advice := map[string]string{}
	for key, meant := range otherNames() {
		advice[key] = "did you mean " + meant + "?"
	}
	for _, flag := range []string{"method", "lambda", "alpha", "beta", "grid", "scheme", "tol", "max-iter"} {
		advice[flag] = "that is not part of the problem, so give it as the flag --" + flag
	}
	// Renaming these to A and B would silently give a wrong answer.
	for _, key := range []string{"ad", "bd", "a-d", "b-d", "dt", "ts"} {
		advice[key] = "this looks like a discrete-time model, and boxcar needs the A and B of x' = Ax + Bu. " +
			"They are the top rows of logm([Ad Bd; 0 I])/Ts, which Matlab's d2c finds; horizon is Ts times the steps"
	}
	return advice
}

func (r *reader) allNotes() []string {
	var notes []string
	for _, key := range Keys() {
		notes = append(notes, r.notesOn(key)...)
	}
	passed := slices.DeleteFunc(outputKeys(), func(key string) bool { return !r.has(key) })
	if len(passed) > 0 {
		notes = append(notes, "Passed over "+plain.And(passed)+": boxcar steers the states, and needs no outputs.")
	}
	for _, name := range r.constants.Names() {
		if name == "dt" || name == "Ts" {
			notes = append(notes, "The constant "+name+" suggests a discrete-time model, "+
				"but A and B are read as those of x' = Ax + Bu.")
		}
	}
	return notes
}
