package class

import (
	"slices"
	"sync"
	"time"

	"boxcar/solver"
	"boxcar/ui/internal/components/player"
	"boxcar/ui/internal/contest"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/results"
)

// unsavedTime is the longest that a vote waits to be written. Votes are written in groups,
// because a row for each would show when each choice was made.
const unsavedTime = 3 * time.Second

// Room is what the labs of a class share: the votes, the entries to challenges, and the results.
// It lasts as long as the server, so a teacher who drops out loses nothing. Its methods are safe for concurrent use.
type Room struct {
	log     *results.Log
	judge   *contest.Judge
	changed func(failure error)

	lock     sync.Mutex
	teachers int
	ballots  []*ballot
}

// ballot counts the votes on one question. It does not know who cast them. The room's lock guards it.
type ballot struct {
	// lesson and step say where the question stood when it was last asked.
	lesson *lesson.Lesson
	step   int
	row    results.Row // describes the question

	tally    player.Tally
	revealed bool
	// unsaved is the counts that are still to be written. It is zero if the results are up to date.
	unsaved player.Counts
}

// NewRoom returns an empty room. It calls changed when the teachers have something new to draw,
// with the error if the results could not be written.
func NewRoom(pool *solver.Pool, log *results.Log, changed func(failure error)) *Room {
	r := &Room{log: log, changed: changed}
	r.judge = contest.NewJudge(pool, func(entry results.Row) error {
		log.Add(entry)
		return r.flush()
	})
	return r
}

func (r *Room) flush() error {
	err := r.log.Flush()
	r.changed(err)
	return err
}

// Close stops the scoring, and writes what the results still lack.
func (r *Room) Close() error {
	r.judge.Close()
	r.saveOpenRounds()
	return r.log.Flush()
}

func (r *Room) countTeachers(more int) {
	r.lock.Lock()
	defer r.lock.Unlock()
	r.teachers += more
}

// Withholds reports whether students must wait for the answer to a question.
// They must if a teacher is present, and has not revealed it.
func (r *Room) Withholds(l *lesson.Lesson, step int) bool {
	r.lock.Lock()
	defer r.lock.Unlock()
	b := r.find(l, step)
	return r.teachers > 0 && (b == nil || !b.revealed)
}

// find returns the ballot of a step's question, or nil. A reload can move a question to another step,
// so a question is known by its text and its choices. It also keeps its ballot if only its text has been edited.
func (r *Room) find(l *lesson.Lesson, step int) (found *ballot) {
	question := l.Steps[step-1]
	for _, b := range r.ballots {
		asked := b.lesson.Steps[b.step-1]
		switch {
		case !slices.Equal(question.Choices, asked.Choices):
		case question.Text == asked.Text && timesAsked(l.Steps[:step], asked) == timesAsked(b.lesson.Steps[:b.step], asked):
			return b
		case timesAsked(b.lesson.Steps, question) == 0 && l.Find(b.lesson, b.step) == step:
			found = b
		}
	}
	return found
}

// timesAsked counts the steps that have a question's text and choices.
func timesAsked(steps []lesson.Step, question lesson.Step) (count int) {
	for _, step := range steps {
		if step.Text == question.Text && slices.Equal(step.Choices, question.Choices) {
			count++
		}
	}
	return count
}

// ballot returns a question's ballot, which is new if the question has not been asked before.
func (r *Room) ballot(l *lesson.Lesson, step int, row results.Row) *ballot {
	r.lock.Lock()
	defer r.lock.Unlock()
	b := r.find(l, step)
	if b == nil {
		b = &ballot{}
		r.ballots = append(r.ballots, b)
	}
	b.lesson = l
	b.step = step
	b.row = row
	return b
}

// read returns how a ballot stands.
func (r *Room) read(b *ballot) (tally player.Tally, revealed bool) {
	r.lock.Lock()
	defer r.lock.Unlock()
	return b.tally, b.revealed
}

// cast replaces a student's earlier vote by a new one. It reports false if the new one's round is over.
func (r *Room) cast(b *ballot, earlier, v vote) bool {
	r.lock.Lock()
	defer r.lock.Unlock()
	if !b.takes(v) {
		return false
	}
	if b.takes(earlier) {
		b.tally.Counts[v.round][earlier.choice-1]--
	}
	b.tally.Counts[v.round][v.choice-1]++
	if b.unsaved.Total() == 0 {
		time.AfterFunc(unsavedTime, r.saveOpenRounds)
	}
	b.unsaved = b.tally.Counts[v.round]
	return true
}

// takes reports whether a vote belongs to the round that is open.
func (b *ballot) takes(v vote) bool { return v.choice > 0 && v.round == b.tally.Round && !b.revealed }

// withdraw takes back the vote of a student who leaves, if its round is open. They could otherwise join and vote again.
func (r *Room) withdraw(b *ballot, v vote) {
	r.lock.Lock()
	defer r.lock.Unlock()
	if b.takes(v) {
		b.tally.Counts[v.round][v.choice-1]--
	}
}

// secondRound ends the first round of a vote, and opens the second.
func (r *Room) secondRound(b *ballot) {
	r.lock.Lock()
	defer r.lock.Unlock()
	r.save(b, "vote", b.tally.Counts[0])
	b.tally.Round = 1
}

// setRevealed ends a vote, or opens it again.
func (r *Room) setRevealed(b *ballot, revealed bool) {
	r.lock.Lock()
	defer r.lock.Unlock()
	if revealed && !b.revealed {
		r.save(b, "vote", b.tally.Counts[b.tally.Round])
	}
	b.revealed = revealed
}

func (r *Room) saveOpenRounds() {
	r.lock.Lock()
	defer r.lock.Unlock()
	for _, b := range r.ballots {
		r.save(b, "vote so far", b.unsaved)
	}
}

// save adds counts of the present round to the results, unless they are zero.
func (r *Room) save(b *ballot, kind string, counts player.Counts) {
	b.unsaved = player.Counts{}
	if counts.Total() == 0 {
		return
	}
	row := b.row
	row.Kind = kind
	row.Round = b.tally.Round + 1
	row.Votes = counts[:len(b.lesson.Steps[b.step-1].Choices)]
	r.log.Add(row)
	go func() { _ = r.flush() }() // changed reports a failure
}
