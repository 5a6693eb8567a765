package playback

import (
	"fmt"
	"math"
	"testing"

	"boxcar/solver"
)

func newPlayer() *Player { return NewCache(solver.NewPool(1)).NewPlayer() }

func seek(t *testing.T, p *Player, s solver.Settings, ks ...int) *Player {
	t.Helper()
	for _, k := range ks {
		if err := p.Seek(t.Context(), s, k, func() {}); err != nil {
			t.Fatal(err)
		}
	}
	return p
}

func TestHistoryIsBoundedAndDoesNotDependOnTheWay(t *testing.T) {
	s := solver.Base()
	s.Lower, s.Upper, s.MaxIter = []float64{-1}, []float64{1}, 1e6
	history := seek(t, newPlayer(), s, 1e6).History()
	if len(history) > 1025 || len(history) < 512 || history[0].K != 0 || history.Last() != 1e6 {
		t.Errorf("%d records, up to k = %d", len(history), history.Last())
	}
	straight, winding := seek(t, newPlayer(), s, 5001), seek(t, newPlayer(), s, 7000, 3, 1025, 4097, 5001)
	if fmt.Sprint(straight.History()) != fmt.Sprint(winding.History()) {
		t.Error("two ways to the same k give different histories")
	}
}

// The rates are those seen in an independent computation in NumPy.
func TestObservedRate(t *testing.T) {
	for a, want := range map[float64]float64{2.45: 0.9926, 2.5: 0.9731, 3: 0.681} {
		s := solver.Base()
		s.Method, s.Lower, s.Upper = solver.Dykstra, []float64{-a}, []float64{a}
		if got := seek(t, newPlayer(), s, s.MaxIter).History().Rate(); math.Abs(got-want) > (1-want)/40 {
			t.Errorf("a = %g: rate %.5f, want %g", a, got, want)
		}
	}
}
