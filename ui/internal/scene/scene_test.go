package scene

import (
	"math/rand/v2"
	"reflect"
	"testing"
)

// Whatever the arrow keys reach is valid, and its flags lead back to it.
func TestChangesRecreateAnyScene(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	s := Default()
	for range 3000 {
		setting := Settings()[random.IntN(len(Settings()))]
		before := s
		err := setting.Adjust(&s, Nudge{Up: random.IntN(2) == 0, Fine: random.IntN(4) == 0})
		if random.IntN(30) == 0 {
			_ = s.Change((*Scene).Pin) // there may be no room
		} else if err != nil && !reflect.DeepEqual(before, s) {
			t.Fatalf("a refused change of %s was kept", setting.Name)
		}
		again, values := Default(), map[string]string{}
		for _, change := range s.Changes(again, Scopes()...) {
			values[change.Name] = change.Value
		}
		if err := again.Apply(values); err != nil || again.Key() != s.Key() {
			t.Fatalf("after %s, %v gives %v:\n%s\nwant\n%s", setting.Name, values, err, again.Key(), s.Key())
		}
	}
}
