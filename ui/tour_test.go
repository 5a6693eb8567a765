package ui

import (
	"strings"
	"testing"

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
	l.keys("G").shows(`As \epsilon \to 0`, `\beta`)
}

func TestACardRunsOnRatherThanLoseText(t *testing.T) {
	openLesson(t, "[[step]]\ntext = '''"+strings.Repeat("- item\n\n", 40)+"The end.'''").shows("The end.")
}
