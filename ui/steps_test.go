package ui

import "testing"

// From zero, u is 6t − 4 after one iteration, and ∫(6t − 4)² is 4.
func TestStepsShowsNumbersAndSkippedLines(t *testing.T) {
	const text = "y = P_B(u); u = if(k == 1, P_A(y), y); area = dot(u, u); size = norm(u)"
	l := withFormula(t, "view=steps paused at=1 grid=inf", map[string]string{"formula": text}).resize(80, 24)
	l.shows("area = 4 size = 2", "▸û = P_A(y)").keys("n n").shows("#û = P_A(y)")
}
