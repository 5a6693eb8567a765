package ui

import (
	"fmt"
	"strconv"
	"sync/atomic"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
)

// tally is the votes for each choice, from the first.
type tally [lesson.MostChoices]int

func (t tally) total() (votes int) {
	for _, count := range t {
		votes += count
	}
	return votes
}

// ballot counts a class's votes on one question. It does not know who cast them, and goes with the question.
type ballot [lesson.MostChoices]atomic.Int32

func (b *ballot) count() (t tally) {
	for i := range b {
		t[i] = int(b[i].Load())
	}
	return t
}

// poll is how the question of the lesson's present step stands, if it has one.
type poll struct {
	ballot   *ballot // nil in a self-check
	choice   int     // this person's, from 1; 0 for none
	revealed bool
	result   tally // at the reveal
}

// question returns the present step if it has choices, and otherwise nil.
func (m *Model) question() *lesson.Step {
	if m.step == 0 || len(m.lesson().Steps[m.step-1].Choices) == 0 {
		return nil
	}
	return &m.lesson().Steps[m.step-1]
}

func (m *Model) asking() bool { return m.question() != nil && !m.poll.revealed }

// ask opens a step's question. The step's own screen would give the answer away, so until
// the reveal the screen is that of the step before.
func (m *Model) ask(step int) {
	if step > 1 && m.step != step-1 {
		m.showStep(step - 1)
	}
	m.scene.Pause()
	m.step = step
	if m.teaching() {
		m.poll.ballot = &ballot{}
	}
}

func (m *Model) reveal() {
	m.showStep(m.step)
	m.poll.revealed = true
	if m.teaching() {
		m.poll.result = m.poll.ballot.count()
	}
}

// voteAction returns what a key means while a question is open, if that is not what it usually does.
func (m *Model) voteAction(key string) (action, bool) {
	if number, err := strconv.Atoi(key); err == nil {
		return vote(number), true
	}
	if m.following() && (key == "t" || key == "pgdown") {
		return tell("The teacher reveals the answer."), true
	}
	return nil, false
}

// vote chooses an answer, from 1. Outside a class it is checked at once.
type vote int

func (a vote) do(m *Model) {
	choice, question := int(a), m.question()
	switch {
	case !m.asking(): // a click on a frame that is out of date
	case m.teaching():
		m.say("The students vote, on their own screens. Press t to reveal the answer.")
	case choice < 1 || choice > len(question.Choices):
		m.say(fmt.Sprintf("Choose with a number from 1 to %d.", len(question.Choices)))
	case m.following():
		m.withdrawVote()
		m.poll.choice = choice
		m.poll.ballot[choice-1].Add(1)
		m.class.cast = m.poll
		m.config.Seat.Follow(true)
	default:
		m.poll.choice = choice
		m.reveal()
	}
}

// withdrawVote takes a student's vote back: they have changed their mind, or left and may join again.
func (m *Model) withdrawVote() {
	if cast := m.class.cast; cast.ballot != nil {
		cast.ballot[cast.choice-1].Add(-1)
	}
	m.class.cast = poll{}
}

// votes returns the tally that this person may see, and whether there is one. A student sees none until the reveal.
func (m *Model) votes() (tally, bool) {
	switch {
	case m.poll.ballot == nil:
		return tally{}, false
	case m.poll.revealed:
		return m.poll.result, true
	}
	return m.poll.ballot.count(), m.teaching()
}

// standing says in a few words how the question stands for this person.
func (m *Model) standing() screen.Span {
	p, answer := m.poll, m.question().Answer
	votes, _ := m.votes()
	switch {
	case !p.revealed && m.teaching():
		return screen.Span{Text: fmt.Sprintf("%d of %d have voted", votes.total(), m.class.Connected), Role: theme.Accent}
	case !p.revealed && p.choice > 0:
		return screen.Span{Text: "Your vote is in. It can change until the reveal", Role: theme.Good}
	case !p.revealed && m.following():
		return screen.Span{Text: "Vote with a number. Nobody sees who chose what", Role: theme.Accent}
	case !p.revealed:
		return screen.Span{Text: "Answer with a number", Role: theme.Accent}
	case answer == 0:
		return screen.Span{}
	case p.choice == answer:
		return screen.Span{Text: "You were right", Role: theme.Good}
	case p.choice > 0:
		return screen.Span{Text: fmt.Sprintf("Not this time: the answer is %d", answer), Role: theme.Warning}
	case votes.total() > 0:
		return screen.Span{Text: fmt.Sprintf("%d of %d were right", votes[answer-1], votes.total()), Role: theme.Good}
	}
	return screen.Span{Text: fmt.Sprintf("The answer is %d", answer), Role: theme.Good}
}
