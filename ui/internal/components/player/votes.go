package player

import (
	"fmt"
	"slices"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
)

// Counts is the number of votes for each choice.
type Counts [lesson.MostChoices]int

// Total returns the number of votes in all.
func (c Counts) Total() (votes int) {
	for _, count := range c {
		votes += count
	}
	return votes
}

// Tally is the votes on a question, in one round or two.
type Tally struct {
	Round  int // the latest, from 0
	Counts [2]Counts
}

// Right says how many votes went to the answer.
func (t Tally) Right(answer int) string {
	share := func(c Counts) string { return fmt.Sprintf("%d of %d", c[answer-1], c.Total()) }
	if t.Round == 0 {
		return share(t.Counts[0]) + " were right"
	}
	return share(t.Counts[0]) + " were right in round 1, and " + share(t.Counts[1]) + " in round 2"
}

// Votes is what a class adds to a question's card.
type Votes struct {
	// Tally is drawn as bars. It is nil while this person may not see it.
	Tally *Tally
	// Standing, if it has text, replaces the player's own words on the card's lower border.
	Standing screen.Span
}

// bar shows a choice's share of the votes. After two rounds, it shows the first round's bar and then the second's.
func (t Tally) bar(choice, width int, role theme.Role) []screen.Span {
	if t.Round == 0 {
		return t.Counts[0].bar(choice, width, role)
	}
	between := screen.Span{Text: "  then ", Role: theme.Muted}
	half := (width - len(between.Text)) / 2
	return slices.Concat(t.Counts[0].bar(choice, half, role), []screen.Span{between}, t.Counts[1].bar(choice, half, role))
}

// bar ends in the choice's count, and in its percentage if there is room.
func (c Counts) bar(choice, room int, role theme.Role) []screen.Span {
	const longestBar = 80
	count := c[choice-1]
	share := float64(count) / float64(max(1, c.Total()))
	figure, percentage := fmt.Sprintf(" %3d", count), fmt.Sprintf("  %3.0f%%", 100*share)
	if room < countWidth+shortestBar {
		percentage = ""
	}
	width := min(max(room-len(figure+percentage), 0), longestBar)
	filled := min(width, max(int(share*float64(width)+0.5), min(count, 1)))
	ink := role
	if role == theme.Title {
		ink = theme.Series(0)
	}
	return []screen.Span{
		{Text: strings.Repeat("▆", filled), Role: ink},
		{Text: strings.Repeat("·", width-filled), Role: theme.Border},
		{Text: figure, Role: role},
		{Text: percentage, Role: theme.Muted},
	}
}
