package contest

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"boxcar/solver"
	"boxcar/ui/internal/lesson"
)

// Entry is a method that was handed in, with its score.
type Entry struct {
	Nickname string
	Method   solver.Settings
	Score    Score

	arrival int // of two equal scores, the earlier entry leads
}

// By reports whether the entry was handed in under a nickname. Letter case does not matter.
func (e Entry) By(nickname string) bool { return fold(e.Nickname) == fold(nickname) }

// entrant is all that is known of a student. Nothing ties a nickname to a login or a connection.
type entrant struct {
	nickname string // as it was first typed
	handedIn time.Time
	waiting  bool
	hidden   bool
}

func fold(nickname string) string { return strings.ToLower(nickname) }

// entrant returns a nickname's record, or a new one. The caller holds the lock.
func (j *Judge) entrant(nickname string) *entrant {
	return cmp.Or(j.entrants[fold(nickname)], &entrant{nickname: nickname})
}

// Knows reports whether somebody has handed in under a nickname. Letter case does not matter.
func (j *Judge) Knows(nickname string) bool {
	j.lock.Lock()
	defer j.lock.Unlock()
	return j.entrants[fold(nickname)] != nil
}

// rank takes an entry out of the queue, and keeps it if it is its nickname's best.
func (j *Judge) rank(key string, entry Entry) {
	j.lock.Lock()
	defer j.lock.Unlock()
	j.waiting--
	j.entrant(entry.Nickname).waiting = false
	entries := j.best[key]
	earlier := slices.IndexFunc(entries, func(e Entry) bool { return e.By(entry.Nickname) })
	switch {
	case entry.Score.Verdict != "":
	case earlier < 0:
		entries = append(entries, entry)
	case entry.Score.Projections < entries[earlier].Score.Projections:
		entries[earlier] = entry
	}
	slices.SortFunc(entries, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(a.Score.Projections, b.Score.Projections), cmp.Compare(a.arrival, b.arrival))
	})
	j.best[key] = entries
}

// Standings returns each nickname's best entry to a challenge, best first, and the number of entries that are hidden.
// Entries belong to the problem and not to the step, so they outlast a reload of the lesson.
func (j *Judge) Standings(step *lesson.Step) (shown []Entry, hidden int) {
	key := keyOf(step)
	j.lock.Lock()
	defer j.lock.Unlock()
	shown = slices.DeleteFunc(slices.Clone(j.best[key]), func(e Entry) bool { return j.entrant(e.Nickname).hidden })
	return shown, len(j.best[key]) - len(shown)
}

// Best returns a nickname's best entry, hidden or not. It is nil if none has a score.
func (j *Judge) Best(step *lesson.Step, nickname string) *Entry {
	key := keyOf(step)
	j.lock.Lock()
	defer j.lock.Unlock()
	for _, entry := range j.best[key] {
		if entry.By(nickname) {
			return &entry
		}
	}
	return nil
}

// Hide takes a nickname off the standings, with its later entries too.
func (j *Judge) Hide(nickname string) {
	j.lock.Lock()
	defer j.lock.Unlock()
	j.entrant(nickname).hidden = true
}

// ShowAll undoes every Hide.
func (j *Judge) ShowAll() {
	j.lock.Lock()
	defer j.lock.Unlock()
	for _, who := range j.entrants {
		who.hidden = false
	}
}
