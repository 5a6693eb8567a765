package contest

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"boxcar/solver"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/results"
)

// The limits on handing in.
const (
	interval    = 5 * time.Second // between two entries under one nickname
	longestWork = time.Minute     // on one entry
	mostWaiting = 500             // entries that have no score yet
	mostEntries = 20_000          // in all, because their rows stay in memory
	// mostAtOnce entries are scored side by side, so that a few slow ones do not hold up the queue.
	mostAtOnce = 8
)

// Judge scores the entries of one class, or of one person alone, and keeps the standings.
// Its methods are safe for concurrent use, and only Close waits.
type Judge struct {
	pool   *solver.Pool
	record func(results.Row) error

	ctx     context.Context
	cancel  context.CancelFunc
	slots   chan struct{} // holds a value for each entry that is being scored
	working sync.WaitGroup

	lock     sync.Mutex
	entrants map[string]*entrant // by nickname in lower case
	best     map[string][]Entry  // by the challenge's key: each nickname's best entry, best first
	own      map[string]func() Score
	waiting  int
	accepted int
}

// Outcome is what became of an entry.
type Outcome struct {
	Score Score
	// Unsaved is whether its row failed to reach the results file.
	Unsaved bool
}

// NewJudge returns a judge that calls record with each entry, once the standings include it.
func NewJudge(pool *solver.Pool, record func(results.Row) error) *Judge {
	ctx, cancel := context.WithCancel(context.Background())
	return &Judge{
		pool: pool, record: record, ctx: ctx, cancel: cancel, slots: make(chan struct{}, mostAtOnce),
		entrants: map[string]*entrant{}, best: map[string][]Entry{}, own: map[string]func() Score{},
	}
}

// Close stops scoring. It returns once every entry that was waiting has been recorded without a score.
func (j *Judge) Close() {
	j.lock.Lock()
	j.cancel()
	j.lock.Unlock()
	j.working.Wait()
}

// HandIn queues a method from [Admit] for the step with this number, or says which limit keeps it out.
// The nickname is empty for somebody who works without a class.
func (j *Judge) HandIn(step *lesson.Step, number int, nickname string, method solver.Settings) (<-chan Outcome, error) {
	j.lock.Lock()
	defer j.lock.Unlock()
	who := j.entrant(nickname)
	switch wait := interval - time.Since(who.handedIn); {
	case who.waiting:
		return nil, errors.New("your last entry is still being scored: wait for its score")
	case wait > 0 && nickname != "":
		return nil, fmt.Errorf("you can hand in once in %.0f seconds: press H again in a moment", interval.Seconds())
	case j.waiting >= mostWaiting:
		return nil, fmt.Errorf("%d entries are waiting for a score: press H again in a minute", j.waiting)
	case j.accepted >= mostEntries || j.ctx.Err() != nil:
		return nil, errors.New("this server takes no more entries: ask the teacher to start it again")
	}
	j.entrants[fold(nickname)] = who
	who.waiting = true
	who.handedIn = time.Now()
	j.waiting++
	j.accepted++
	entry := Entry{Nickname: who.nickname, Method: method, arrival: j.accepted}
	outcome := make(chan Outcome, 1)
	j.working.Go(func() {
		entry.Score = j.score(step.Challenge, method)
		j.rank(keyOf(step), entry)
		err := j.record(results.Row{
			Kind: "entry", Step: number, Title: step.Title, Nickname: entry.Nickname,
			Score: entry.Score.Projections, Verdict: entry.Score.Verdict, Command: command(step, method),
		})
		outcome <- Outcome{Score: entry.Score, Unsaved: err != nil}
	})
	return outcome, nil
}

// ScoreToBeat returns a function that waits for the score of the step's own method.
// The whole class shares one computation.
func (j *Judge) ScoreToBeat(step *lesson.Step) func() Score {
	key := fmt.Sprint(step.Challenge, step.Scene.Settings)
	j.lock.Lock()
	defer j.lock.Unlock()
	if j.own[key] == nil {
		j.own[key] = sync.OnceValue(func() Score { return j.score(step.Challenge, step.Scene.Settings) })
	}
	return j.own[key]
}

// score waits for its turn in the queue, and then scores a method.
func (j *Judge) score(kind lesson.Challenge, method solver.Settings) (s Score) {
	j.slots <- struct{}{}
	defer func() {
		<-j.slots
		// One student's formula must not end the class.
		if cause := recover(); cause != nil {
			s = Score{Verdict: fmt.Sprintf("Scoring stopped on a fault in boxcar: %v.", cause)}
		}
	}()
	ctx, cancel := context.WithTimeout(j.ctx, longestWork)
	defer cancel()
	s, err := score(ctx, j.pool, kind, method)
	switch {
	case errors.Is(err, context.Canceled):
		s.Verdict = "The server stopped before it was scored."
	case errors.Is(err, context.DeadlineExceeded):
		s.Verdict = "Scoring it took over a minute, which is the limit."
	case err != nil:
		s.Verdict = fmt.Sprintf("It cannot be run: %v.", err)
	}
	return s
}
