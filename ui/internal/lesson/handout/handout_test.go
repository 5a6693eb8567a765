package handout

import (
	"bytes"
	"compress/zlib"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"boxcar/solver"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
	"boxcar/ui/internal/views/view"
)

var (
	pageStream = regexp.MustCompile(`(?s)/Type /Page\n.*?stream\n(.*?)\nendstream`)
	shownText  = regexp.MustCompile(`(?s)Td \((.*?)\) ?Tj`)
)

// pages returns the text of each page, followed by "[figure]" if it has one.
func pages(t *testing.T, pdf []byte) []string {
	var texts []string
	for _, stream := range pageStream.FindAllSubmatch(pdf, -1) {
		reader, err := zlib.NewReader(bytes.NewReader(stream[1]))
		if err != nil {
			t.Fatal(err)
		}
		content, _ := io.ReadAll(reader)
		var text string
		for _, shown := range shownText.FindAllSubmatch(content, -1) {
			unescaped := strings.NewReplacer(`\(`, "(", `\)`, ")").Replace(string(shown[1]))
			decoded, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().String(unescaped)
			text += decoded
		}
		if bytes.Contains(content, []byte(" Do")) {
			text += "[figure]"
		}
		texts = append(texts, text)
	}
	return texts
}

func TestAPageForEachStepAndTheAnswersLast(t *testing.T) {
	l, err := lesson.Parse([]byte(`title = "L"
[[step]]
text = 'Let $u \in \mathbb{R}$, **now**, 水.'
screen = "none"
[[step]]
title = "Loose"
text = "Look."
view = "steps"
formula = "u = P_A(P_B(u))"
paused = false
bound = 4
[[step]]
text = "And at 3?"
choices = ["fewer", "more"]
answer = "more"
explanation = "The wedge thins."
bound = 3`), views.Default())
	if err != nil {
		t.Fatal(err)
	}
	var bounds []float64
	pdf, warning, err := Render(t.Context(), solver.NewPool(1), l, func(s scene.Scene) (*view.Picture, error) {
		bounds = append(bounds, s.Upper[0])
		if !s.Clock().FromEnd {
			t.Error("a run that plays must be drawn at its end")
		}
		return &view.Picture{Caption: func() string { return "" }}, nil
	})
	if err != nil || !strings.Contains(warning, `"水"`) {
		t.Fatalf("error %v, warning %q", err, warning)
	}
	want := []string{
		"Step 1Let u ∈ ℝ, now, ?.L, page 1", "Step 2: LooseLook.u = P_A(P_B(u))L, page 2[figure]",
		"Step 3And at 3?(1)fewer(2)moreu = P_A(P_B(u))L, page 3[figure]",
		"AnswersStep 3(2)moreThe wedge thins.L, page 4",
	}
	if got := pages(t, pdf); !slices.Equal(got, want) {
		t.Errorf("the pages are\n%q\nwant\n%q", got, want)
	}
	if !slices.Equal(bounds, []float64{4, 4}) {
		t.Errorf("the figures are at the bounds %v: a question must show the screen that it is asked over", bounds)
	}
}
