// Boxcar is a terminal lab for projection methods in optimal control.
package main

import (
	"os"

	"boxcar/ui/cli"
)

func main() { os.Exit(cli.Main()) }
