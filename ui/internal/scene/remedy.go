package scene

import (
	"fmt"
	"slices"

	"boxcar/solver"
	"boxcar/solver/text/plain"
)

// DescribeRemedy returns a sentence such as "bound 2.44: DR then converges at k = 523". It puts the prefix before
// the name of each setting.
func DescribeRemedy(remedy *solver.Remedy, prefix string) string {
	changes := make([]string, len(remedy.Flags))
	for i, flag := range remedy.Flags {
		changes[i] = prefix + flag.Name + " " + flag.Value
	}
	subject := remedy.Settings.Short()
	namesMethod := func(f solver.Flag) bool { return f.Name == "method" || f.Name == "accelerate" }
	if slices.ContainsFunc(remedy.Flags, namesMethod) {
		subject = "it"
	}
	return fmt.Sprintf("%s: %s then converges at k = %d", plain.And(changes), subject, remedy.Iterations)
}
