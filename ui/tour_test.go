package ui

import (
	"strings"
	"testing"

	"boxcar/theme"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/views"
)

func openLesson(t *testing.T, file string) *lab {
	t.Helper()
	parsed, err := lesson.Parse([]byte(file), sceneOf(t, "paused"))
	if err != nil {
		t.Fatal(err)
	}
	return openWith(t, Config{Scene: views.Default(), Lesson: parsed}).resize(80, 24)
}

func TestATourResumesAndJumps(t *testing.T) {
	l := openLesson(t, strings.Repeat("[[step]]\ntext = 'Look.'\n", 30))
	l.keys("t t esc").lacks("Lesson").keys("m t").shows("Lesson 3/30")
	l.keys("g").shows("▸ 3 Look.").keys("down enter").shows("Lesson 4/30")
	l.keys("g 2 9").shows("▸ 29 Look.").keys("enter").shows("Lesson 29/30")
	l.keys("g 4 7 esc").shows("Lesson 29/30").keys("g 4 7 enter").shows("Lesson 7/30")
	l.keys("g 3 0 enter t").shows("last step").keys("t").shows("Lesson 1/30")
}

func TestACardKeepsParagraphsListsAndLaTeX(t *testing.T) {
	l := openLesson(t, `[[step]]
title = "As \epsilon \to 0"
text = """
One.

Two:
- `+strings.Repeat("long ", 15)+`\beta
- short"""`)
	var card []string
	for _, line := range strings.Split(l.shows("As ε → 0").text(), "\n")[16:22] {
		card = append(card, strings.TrimRight(strings.TrimPrefix(line, "│ "), " │"))
	}
	want := "One.\n\nTwo:\n- " + strings.Repeat("long ", 14) + "long\n  β\n- short"
	if got := strings.Join(card, "\n"); got != want {
		t.Errorf("the card has\n%s\nwant\n%s", got, want)
	}
	l.keys("G").shows("As epsilon -> 0", "beta")
}

func TestACardRunsOnRatherThanLoseText(t *testing.T) {
	openLesson(t, "[[step]]\ntext = '''"+strings.Repeat("- item\n\n", 40)+"The end.'''").shows("The end.")
}

// claim is what a step's text says will show, after some keys.
type claim struct {
	keys    string
	phrases []string
}

func after(keys string, phrases ...string) claim { return claim{keys, phrases} }

func walk(t *testing.T, name string, claims map[string]claim) {
	t.Helper()
	config := Config{Scene: sceneOf(t, "theme=mono method=map bound=3"), Lesson: lesson.BuiltIn(name)}
	l := openWith(t, config).resize(80, 24)
	for _, step := range config.Lesson.Steps {
		text := step.Title + step.Text + step.Explanation
		if strings.Count(theme.ASCII(text), "?") > strings.Count(text, "?") {
			t.Errorf("a symbol has no spelling in ASCII: %s", theme.ASCII(text))
		}
		words := strings.Fields(step.Text)
		l.shows(step.Title, words[len(words)-1])
		if step.Choices != nil {
			l.keys("t").shows(step.Choices[step.Answer-1] + " (right)")
		}
		l.keys(claims[step.Title].keys).shows(claims[step.Title].phrases...)
		delete(claims, step.Title)
		if l.scene.Theme != "mono" {
			t.Fatal("the lesson changed the theme")
		}
		l.keys("t")
	}
	l.shows("last step")
	if len(claims) > 0 {
		t.Errorf("no step has these titles: %v", claims)
	}
}

// The counts and energies are the paper's, or those of an independent implementation in NumPy.
func TestTheTourShowsWhatItSays(t *testing.T) {
	walk(t, "tour", map[string]claim{
		"A control is a point":                 after("", "A: reaches the target", "B: within the bounds", "◆ solution"),
		"Alternating projections":              after("", "★", "û"),
		"Does MAP find the least energy?":      after("", "ends here", "solution", "equal energy"),
		"Dykstra remembers":                    after("", "×", "MAP"),
		"The car":                              after("e", "k = 45"),
		"Projecting a curve":                   after("n", "ũ = P_B(u)"),
		"The same two sets":                    after("", "θ = 34.3°"),
		"A tighter bound":                      after("", "θ = 9.46°"),
		"Why a tight bound makes a thin wedge": after("", "ũ = P_B(v)"),
		"Douglas–Rachford reflects":            after("", "mirror image", "DR's u"),
		"λ pulls towards zero":                 after("", "DR's u", "solution", "mirror image"),
		"Why DR spirals":                       after("", "DR's u"),
		"λ damps the spiral":                   after("", "DR λ=0.6", "DR λ=0.75", "DR λ=0.95"),
	})
}

// The counts are the paper's, and the miss is from an independent computation in NumPy.
func TestTheFurtherLessonShowsWhatItSays(t *testing.T) {
	walk(t, "further", map[string]claim{
		"Aragón Artacho–Campoy":         after("e", "k = 64"),
		"No solution":                   after("", "0.756 apart"),
		"The paper's 91 is partly luck": after("", "91", "▲"),
		"Spikes":                        after("", "k = 35"),
		"Any linear system":             after("", "trolley"),
		"Only three values":             after("e i", "5.0e-4"),
	})
}

// The counts are from an independent computation in NumPy.
func TestTheLessonOnOwnMethodsShowsWhatItSays(t *testing.T) {
	walk(t, "own-method", map[string]claim{
		"A method is a few lines":        after("", "v = λu", "new u = u + û − ũ"),
		"Tune λ":                         after("", "Iterations against λ", "k = 395"),
		"Does it win elsewhere?":         after("", "DR λ=0.7466 40 31", "DR λ=0.92 40 9"),
		"Let the method choose its step": after("", "t = if(", "new u = u + min("),
		"The race":                       after("", "k = 395", "barzilai-borwein"),
		"It wins on all of them":         after("w", "does worst on this problem"),
		"Your turn":                      after("", "barzilai-borwein 40 40 28"),
	})
}
