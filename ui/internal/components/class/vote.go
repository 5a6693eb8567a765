package class

import (
	"fmt"
	"sync/atomic"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/player"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
)

// ballot counts a class's votes on one question. It does not know who cast them.
type ballot [lesson.MostChoices]atomic.Int32

func (b *ballot) count() (t player.Tally) {
	for i := range b {
		t[i] = int(b[i].Load())
	}
	return t
}

// poll is the class's vote on the question of one step.
type poll struct {
	place  player.Place
	ballot *ballot      // nil if there is no vote
	result player.Tally // counted at the reveal
}

// vote is one student's choice, from 1, on a ballot.
type vote struct {
	ballot *ballot
	choice int
}

// updatePoll keeps the poll in step with the lesson. A teacher's question opens a vote, and its reveal counts it.
func (m *Model) updatePoll(component.Lab) action.Action {
	place := m.player.Place
	switch {
	case place == m.poll.place:
	case m.teaching() && m.player.Asking():
		m.poll = poll{place: place, ballot: &ballot{}}
	case m.teaching() && place.Revealed && m.poll.ballot != nil:
		m.poll.place = place
		m.poll.result = m.poll.ballot.count()
	default:
		m.poll = poll{place: place}
	}
	return nil
}

// voteKey returns what a key means while the class votes, or nil if it has its usual meaning.
func (m *Model) voteKey(key tea.KeyMsg) action.Action {
	choice := m.player.ChoiceOf(key)
	switch name := key.String(); {
	case !m.player.Asking():
	case m.teaching() && m.player.Key(key) != nil:
		return action.Say("The students vote, on their own screens. Press t to reveal the answer.")
	case m.Following() && (name == "t" || name == "pgdown"):
		return action.Say("The teacher reveals the answer.")
	case m.Following() && choice > 0:
		return Action(func(m *Model, _ component.Lab) action.Action { return m.vote(choice) })
	}
	return nil
}

func (m *Model) vote(choice int) action.Action {
	m.WithdrawVote()
	m.cast = vote{m.poll.ballot, choice}
	m.cast.ballot[choice-1].Add(1)
	m.player.Choice = choice
	m.seat.Follow(true) // the teacher then draws the new count
	return nil
}

// WithdrawVote takes a student's vote back. They have changed their mind, or have left and may join again.
func (m *Model) WithdrawVote() {
	if m.cast.ballot != nil {
		m.cast.ballot[m.cast.choice-1].Add(-1)
	}
	m.cast = vote{}
}

// Votes returns what this person may see of the vote, or nil if there is none.
// A student sees no tally until the reveal.
func (m *Model) Votes() *player.Votes {
	question := m.player.Question()
	if m.poll.ballot == nil || question == nil {
		return nil
	}
	votes := &player.Votes{}
	switch {
	case m.player.Revealed:
		tally := m.poll.result
		votes.Tally = &tally
		if question.Answer > 0 && m.player.Choice == 0 && tally.Total() > 0 {
			votes.Standing.Text = fmt.Sprintf("%d of %d were right", tally[question.Answer-1], tally.Total())
			votes.Standing.Role = theme.Good
		}
	case m.teaching():
		tally := m.poll.ballot.count()
		votes.Tally = &tally
		votes.Standing.Text = fmt.Sprintf("%d of %d have voted", tally.Total(), m.bulletin.Connected)
		votes.Standing.Role = theme.Accent
	case m.player.Choice > 0:
		votes.Standing = screen.Span{Text: "Your vote is in. It can change until the reveal", Role: theme.Good}
	case m.Following():
		votes.Standing = screen.Span{Text: "Vote with a number. Nobody sees who chose what", Role: theme.Accent}
	}
	return votes
}

// Hints returns the keys of an open question, which take the place of the view's. Without one it returns nil.
func (m *Model) Hints(lab component.Lab) []component.Hint {
	if !m.teaching() || !m.player.Asking() {
		return m.player.Hints(lab)
	}
	return []component.Hint{
		component.HintFor("t", "reveal", player.Next()),
		component.HintFor("F", "recall", Action((*Model).recall)),
	}
}
