package theme

import (
	"strconv"

	"github.com/charmbracelet/lipgloss"
)

// ink is one colour, as an index among 256 colours and as the nearest among 16.
// SSH clients cannot be relied on for more than 256.
type ink struct {
	of256, of16 int
}

var (
	terminalsOwn = ink{}
	white        = ink{231, 15}
	black        = ink{16, 0}
)

func (i ink) colour() lipgloss.CompleteColor {
	fine := strconv.Itoa(i.of256)
	return lipgloss.CompleteColor{TrueColor: fine, ANSI256: fine, ANSI: strconv.Itoa(i.of16)}
}

type inkPair struct {
	anywhere ink // of middle lightness, so that the background need not be known
	onWhite  ink
}

// printed returns the colour for paper. It prefers the lighter inks, because their hues are easier to tell apart.
func (p inkPair) printed() int {
	if p.anywhere == terminalsOwn {
		return p.onWhite.of256
	}
	return p.anywhere.of256
}

// The curves take the hues of Okabe and Ito's colour-blind-safe set, and the heat
// map runs through those of viridis.
var inks = [Roles]inkPair{
	Text:     {terminalsOwn, black},
	Muted:    {ink{244, 8}, ink{238, 0}},
	Border:   {ink{242, 8}, ink{240, 0}},
	Title:    {terminalsOwn, black},
	Accent:   {ink{32, 4}, ink{19, 4}},
	Selected: {ink{32, 4}, ink{19, 4}},
	Good:     {ink{29, 2}, ink{22, 2}},
	Warning:  {ink{166, 3}, ink{130, 1}},
	Bad:      {ink{197, 1}, ink{124, 1}},
	Exact:    {terminalsOwn, black},
	Ghost:    {ink{243, 8}, ink{244, 8}},

	firstSeries:     {ink{32, 4}, ink{20, 4}},
	firstSeries + 1: {ink{166, 1}, ink{130, 1}},
	firstSeries + 2: {ink{30, 2}, ink{23, 2}},
	firstSeries + 3: {ink{169, 5}, ink{126, 5}},
	firstSeries + 4: {ink{136, 3}, ink{58, 3}},
	firstSeries + 5: {ink{99, 6}, ink{55, 6}},

	firstHeat:     {ink{178, 3}, ink{178, 3}},
	firstHeat + 1: {ink{71, 2}, ink{71, 2}},
	firstHeat + 2: {ink{30, 6}, ink{30, 6}},
	firstHeat + 3: {ink{61, 4}, ink{61, 4}},
	firstHeat + 4: {ink{53, 5}, ink{53, 5}},
}
