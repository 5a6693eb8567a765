package player

import (
	"fmt"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
)

// Tally is the number of votes for each choice.
type Tally [lesson.MostChoices]int

// Total returns the number of votes in all.
func (t Tally) Total() (votes int) {
	for _, count := range t {
		votes += count
	}
	return votes
}

// Votes is what a class adds to a question's card.
type Votes struct {
	// Tally is drawn as bars. It is nil while this person may not see it.
	Tally *Tally
	// Standing, if it has text, replaces the player's own words on the card's lower border.
	Standing screen.Span
}

// bar shows a choice's share of the votes, and ends in its count.
func (t Tally) bar(choice, width int, role theme.Role) []screen.Span {
	const longestBar = 80
	width = min(max(width-countWidth, 0), longestBar)
	count := t[choice-1]
	share := float64(count) / float64(max(1, t.Total()))
	filled := min(width, max(int(share*float64(width)+0.5), min(count, 1)))
	ink := role
	if role == theme.Title {
		ink = theme.Series(0)
	}
	return []screen.Span{
		{Text: strings.Repeat("▆", filled), Role: ink},
		{Text: strings.Repeat("·", width-filled), Role: theme.Border},
		{Text: fmt.Sprintf(" %3d", count), Role: role},
		{Text: fmt.Sprintf("  %3.0f%%", 100*share), Role: theme.Muted},
	}
}
