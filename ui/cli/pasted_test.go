package cli

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestNotesOnFilesAndFlagsReachTheUser(t *testing.T) {
	file := writeFile(t, "A = 0\nB = 1\nfrom = 0\nto = '7//2'\nhorizon = 1\nbound = 1e17")
	command := "solve --grid 10 --state-upper 1e20 --R 2^1^2 --problem " + file
	notes := []string{
		`to: "7//2" was read as 3.5`, "bound: a value beyond", "state-upper: a value beyond", `R: "2^1^2" was read as`,
	}
	boxcar(t, command).exits(0).prints(notes...)
	got := decode[advised](boxcar(t, command+" --format json"))
	near(t, "the cost of u = 3.5 with R = 2", got.Cost, 12.25, 1e-6)
	for _, want := range notes {
		if !slices.ContainsFunc(got.Notes, func(note string) bool { return strings.HasPrefix(note, want) }) {
			t.Errorf("the notes %q lack %q", got.Notes, want)
		}
	}
}

// The cost is from SciPy's SLSQP on 200 steps.
func TestTheManualsPastedExample(t *testing.T) {
	page, err := os.ReadFile("../../docs/your-own-problems.md")
	if err != nil {
		t.Fatal(err)
	}
	_, example, _ := strings.Cut(string(page), "```toml")
	example, _, _ = strings.Cut(example, "```")
	got := decode[advised](boxcar(t, "solve --grid 200 --format json --problem "+writeFile(t, example)).exits(0))
	near(t, "the cost", got.Cost, 30.712412, 1e-4)
	if len(got.Notes) > 0 {
		t.Errorf("it has the notes %q", got.Notes)
	}
}

func TestAListOfNegativeBounds(t *testing.T) {
	// With free ends, each input stays at the bound that is nearest to 0.
	file := writeFile(t, "A = 'zeros(2,2)'\nB = 'eye(2)'\nfrom = [0, 0]\nto = 'free'\nhorizon = 1")
	got := decode[advised](boxcar(t, "solve --grid 10 --format json --upper=-3,-2 --problem "+file).exits(0))
	near(t, "the energy of u = (-3, -2)", got.Energy, 6.5, 1e-6)
	boxcar(t, "solve --grid 50 --system plane --lower=-3,-2").exits(0)
}
