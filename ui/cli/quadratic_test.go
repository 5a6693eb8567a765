package cli

import (
	"strings"
	"testing"
)

// The regulator's cost is from another interior-point code.
func TestTablesHaveACostOnlyWithWeights(t *testing.T) {
	header, rows := boxcar(t, "compare --system regulator --methods dr --iterates 100 --format csv").exits(0).records()
	if !strings.Contains(header, "energy,cost") {
		t.Fatalf("the header is %q", header)
	}
	near(t, "the cost", value(rows[0]["cost"]), 1.041037, 1e-5)
	if header, _ := boxcar(t, "compare --format csv").records(); strings.Contains(header, "cost") {
		t.Errorf("without weights the header is %q", header)
	}
}
