package terminal

import (
	"os"

	"github.com/muesli/termenv"
)

// attach leaves the keys to Bubble Tea, which reads them as the console's events, with the window's sizes.
func (c *console) attach(*Terminal) (detach func(), err error) {
	restore, err := termenv.EnableVirtualTerminalProcessing(termenv.NewOutput(os.Stdout))
	return func() { _ = restore() }, err
}
