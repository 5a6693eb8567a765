package class

import (
	"cmp"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/player"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/results"
)

// round is one round of the vote on a question.
type round struct {
	ballot *ballot // nil if there is no vote
	number int     // from 0
}

// poll is the vote on a teacher's screen.
type poll struct {
	round
	open  bool
	shown bool         // whether everybody may see the tally
	tally player.Tally // zero unless it is shown, so that followers do not redraw at each vote
}

// vote is one student's choice, from 1, in a round.
type vote struct{ round, choice int }

// updatePoll keeps a teacher's poll in step with the lesson. A question opens a vote, and its reveal ends it.
func (m *Model) updatePoll(component.Lab) action.Action {
	if question := m.player.Question(); question != m.question {
		m.question = question
		m.poll = poll{}
		if question != nil {
			step := min(m.player.Step, len(m.player.Lesson().Steps)) // a save may have removed steps
			m.poll.ballot = m.room.ballot(m.player.Lesson(), step, m.voteRow())
		}
	}
	if m.question == nil {
		return nil
	}
	tally, revealed := m.room.read(m.poll.ballot)
	// Coming back to a revealed question shows its answer again. If nobody had voted, the vote opens again instead.
	if revealed && m.player.Asking() && tally.Counts[0].Total() > 0 {
		return action.Batch{player.Next(), Action((*Model).updatePoll)}
	}
	if m.bulletin.Leading {
		m.room.setRevealed(m.poll.ballot, m.player.Revealed)
	}
	m.poll.number = tally.Round
	m.poll.open = m.player.Asking()
	m.poll.shown = m.poll.shown || m.player.Revealed
	m.poll.tally = player.Tally{}
	if m.poll.shown {
		m.poll.tally = tally
	}
	return nil
}

// voteRow describes the present question for the results.
func (m *Model) voteRow() results.Row {
	question, step := m.player.Question(), m.player.Step
	opening := question.Opening
	opening.Look = opening.Default().Look
	words := append([]string{"boxcar"}, m.player.Lesson().Flags(step, opening, false)...)
	return results.Row{
		Step: step, Title: cmp.Or(question.Title, question.Text), Answer: question.Answer, Command: format.Command(words...),
	}
}

// pollHere returns the vote on the question that is on this person's screen. Its ballot is nil if there is none.
func (m *Model) pollHere() poll {
	switch board := m.bulletin.Board; {
	case m.teaching():
		return m.poll
	case board != nil && board.place == m.player.Place && m.player.Question() != nil:
		return board.poll
	}
	return poll{}
}

// voteKey returns what a key means while the class votes, or nil if it has its usual meaning.
func (m *Model) voteKey(key tea.KeyMsg) action.Action {
	choice := m.player.ChoiceOf(key)
	switch name := key.String(); {
	case !m.pollHere().open:
	case !m.teaching() && choice > 0:
		return Action(func(m *Model, _ component.Lab) action.Action { return m.vote(choice) })
	case !m.teaching():
	case name == "v":
		return Action((*Model).toggleTally)
	case name == "R":
		return Action((*Model).secondRound)
	case m.player.Key(key) != nil:
		return action.Say("The students vote, on their own screens. Press t to reveal the answer.")
	}
	return nil
}

func (m *Model) toggleTally(component.Lab) action.Action {
	m.poll.shown = !m.poll.shown
	return nil
}

func (m *Model) secondRound(component.Lab) action.Action {
	switch tally, _ := m.room.read(m.poll.ballot); {
	case !m.bulletin.Leading:
		return notLeading()
	case tally.Round > 0:
		return action.Say("This is the second round. Press t to reveal the answer.")
	case tally.Counts[0].Total() == 0:
		return action.Say("Nobody has voted in the first round yet.")
	}
	m.room.secondRound(m.poll.ballot)
	m.poll.shown = false
	return nil
}

func (m *Model) vote(choice int) action.Action {
	here := m.pollHere()
	cast := vote{here.number, choice}
	if !m.room.cast(here.ballot, m.votes[here.ballot], cast) {
		return action.Say("That round has just ended.")
	}
	m.votes[here.ballot] = cast
	m.seat.Follow(m.follows) // the teacher then draws the new count
	return nil
}

// choiceIn returns a student's choice in a poll, or 0. Once the vote has ended, that is their latest choice.
func (m *Model) choiceIn(p poll) int {
	if cast := m.votes[p.ballot]; cast.round == p.number || !p.open {
		return cast.choice
	}
	return 0
}

// votesHere returns what this person may see of the vote, or nil if there is none.
func (m *Model) votesHere() *player.Votes {
	here := m.pollHere()
	if here.ballot == nil {
		return nil
	}
	votes := &player.Votes{Standing: m.standing(here)}
	if here.shown {
		votes.Tally = &here.tally
	}
	return votes
}

// standing says in a few words how a vote stands. If it is empty, the lesson's card says what it would without a class.
func (m *Model) standing(p poll) screen.Span {
	span := screen.Span{Role: theme.Accent}
	switch answer := m.player.Question().Answer; {
	case !p.open && (answer == 0 || m.player.Choice > 0 || p.tally.Counts[0].Total() == 0):
		return screen.Span{}
	case !p.open:
		return screen.Span{Text: p.tally.Right(answer), Role: theme.Good}
	case m.teaching():
		tally, _ := m.room.read(p.ballot)
		voted := tally.Counts[tally.Round].Total()
		span.Text = fmt.Sprintf("%d of %d have voted", voted, max(voted, m.bulletin.Connected))
	case m.player.Choice > 0:
		span = screen.Span{Text: "Your vote is in. You can still change it", Role: theme.Good}
	default:
		span.Text = "Vote with a number. Nobody sees who chose what"
	}
	if p.number > 0 {
		span.Text = "Round 2: " + span.Text
	}
	return span
}

// voteHints returns the keys of an open question, or nil if there is none.
func (m *Model) voteHints(lab component.Lab) []component.Hint {
	here := m.pollHere()
	if !m.teaching() || !here.open {
		lab.Following = here.open // an explorer at the open question votes too
		return m.player.Hints(lab)
	}
	hints := []component.Hint{
		component.HintFor("t", "reveal", player.Next()), component.HintFor("v", "tally", Action((*Model).toggleTally)),
	}
	if here.number == 0 {
		hints = append(hints, component.HintFor("R", "second round", Action((*Model).secondRound)))
	}
	return hints
}
