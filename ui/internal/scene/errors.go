package scene

import (
	"errors"
	"fmt"

	"boxcar/solver"
	"boxcar/solver/text/plain"
)

// settingError is a whole message, with the setting that it is about.
type settingError struct {
	error
	setting string
}

func (e settingError) Unwrap() error { return e.error }

// Blame records which setting an error is about. The error's message must already say what to do.
func Blame(setting string, err error) error { return settingError{err, setting} }

// AtFault returns the name of the setting that an error is about, if there is one.
func AtFault(err error) string {
	if blamed, ok := errors.AsType[settingError](err); ok {
		return blamed.setting
	}
	if invalid, ok := errors.AsType[*solver.SettingError](err); ok {
		return invalid.Setting
	}
	return ""
}

// OutOfRange is a setter's error for a value that is well formed, but not allowed.
func OutOfRange(text string) error { return fmt.Errorf("%s is out of range", plain.Quote(text)) }

func unknown(text string) error { return fmt.Errorf("%s is unknown", plain.Quote(text)) }
