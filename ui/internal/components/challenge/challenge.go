// Package challenge is one person's part in a lesson's challenge: a student hands in, and a teacher has the board.
package challenge

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/field"
	"boxcar/ui/internal/contest"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/profile"
	"boxcar/ui/internal/results"
	"boxcar/ui/internal/scene"
)

// Part is what a person does in a challenge.
type Part int

// The parts.
const (
	Alone Part = iota
	Student
	Teacher
)

// scoring stands for a score that has not come yet.
const scoring = "scoring…"

// Model is what one lab knows of the challenge.
type Model struct {
	// Raced is the teacher's latest race, or nil.
	Raced *Race

	part  Part
	judge *contest.Judge
	log   *results.Log
	// recall brings the students to the teacher's screen.
	recall action.Action

	step   *lesson.Step   // nil while there is no challenge
	number int            // the step's, from 1
	toBeat *contest.Score // of the step's own method; nil until it is known

	nickname string // a student's; empty until their first entry
	latest   string // the score of their latest entry to this challenge, in a word

	boardAway bool   // whether the teacher has put the board away
	cursor    string // the nickname that is selected on it
}

// New returns a person's part in the challenges that a judge scores.
func New(part Part, judge *contest.Judge, log *results.Log, recall action.Action) *Model {
	return &Model{part: part, judge: judge, log: log, recall: recall}
}

// Enter tells the model which step this person is at. The step is nil outside a lesson.
func (m *Model) Enter(step *lesson.Step, number int) action.Action {
	if step != nil && step.Challenge == lesson.NoChallenge {
		step = nil
	}
	if step == m.step {
		return nil
	}
	m.step, m.number, m.toBeat = step, number, nil
	m.boardAway = false
	m.latest = ""
	if step == nil {
		return nil
	}
	wait := m.judge.ScoreToBeat(step)
	return action.Await(func() action.Action {
		score := wait()
		return component.Decide(func(component.Lab) action.Action {
			if m.step == step {
				m.toBeat = &score
			}
			return nil
		})
	})
}

// Key returns what a key means in a challenge, or nil if it has its usual meaning.
func (m *Model) Key(key tea.KeyMsg, lab component.Lab) action.Action {
	step, number := m.step, m.number // the teacher may move on while a nickname is typed
	switch {
	case m.step == nil:
		return nil
	case m.part == Teacher:
		return m.boardKey(key, lab)
	case key.String() == "B":
		return m.withNickname(func() action.Action { return m.showBest(step) })
	case key.String() != "H":
		return nil
	case m.Racing(lab) && !m.Raced.By(m.nickname):
		return action.Complain("Not handed in, because this is " + m.Raced.Nickname + "'s entry: press E to change it.")
	}
	method, err := contest.Admit(m.step, lab.Scene)
	if err != nil {
		return refuse(err)
	}
	return m.withNickname(func() action.Action { return m.handIn(step, number, method) })
}

// withNickname calls goOn. If a student has no nickname yet, it first asks for one.
func (m *Model) withNickname(goOn func() action.Action) action.Action {
	if m.part != Student || m.nickname != "" {
		return goOn()
	}
	chosen := func(nickname string) action.Action {
		m.nickname = nickname
		return goOn()
	}
	prompt := &nicknamePrompt{Model: field.OneLine(contest.LongestNickname), judge: m.judge, chosen: chosen}
	return component.Open{Focus: prompt}
}

func refuse(why error) action.Action {
	return action.Complain("Not handed in, because " + why.Error() + ".")
}

// showBest runs this person's best entry on the problem that is on their screen.
// It is also how a student who has dropped out gets their formula back.
func (m *Model) showBest(step *lesson.Step) action.Action {
	best := m.judge.Best(step, m.nickname)
	if best == nil {
		return action.Say("B brings back your best entry, once you have handed in with H.")
	}
	return action.Change(func(s *scene.Scene) {
		method := profile.WithMethod(s.Settings, best.Method)
		if !method.Method.Typed() { // their own formula stays among the methods
			method.Formula, method.Params, method.AutoParams = s.Formula, s.Params, s.AutoParams
		}
		s.Settings = method
	})
}

func (m *Model) handIn(step *lesson.Step, number int, method solver.Settings) action.Action {
	outcome, err := m.judge.HandIn(step, number, m.nickname, method)
	if err != nil {
		return refuse(err)
	}
	m.latest = scoring
	return action.Await(func() action.Action {
		scored := <-outcome
		return component.Decide(func(component.Lab) action.Action {
			if m.latest == scoring { // otherwise this person has moved to another step
				m.latest = scored.Score.String()
			}
			return m.report(step, method, scored)
		})
	})
}

// report tells this person what became of their entry.
func (m *Model) report(step *lesson.Step, method solver.Settings, outcome contest.Outcome) action.Notice {
	score := outcome.Score
	best := m.judge.Best(step, m.nickname)
	standings, _ := m.judge.Standings(step)
	place := slices.IndexFunc(standings, func(e contest.Entry) bool { return e.By(m.nickname) })
	notice := action.Say(fmt.Sprintf("%s scores %v.", method.Title(), score))
	switch {
	case score.Verdict != "":
		notice = action.Notice{Text: "No score. " + score.Verdict, Role: theme.Warning}
	case best.Score.Projections < score.Projections:
		notice.Text += fmt.Sprintf(" Your best, %v, still counts: B brings it back.", best.Score)
	case m.part == Student && place >= 0:
		notice.Text += fmt.Sprintf(" You are number %d of %d.", place+1, len(standings))
	}
	if outcome.Unsaved {
		return action.Complain("The server could not save your entry: tell the teacher. " + notice.Text)
	}
	return notice
}

// Status returns the line that tells a student how they stand. It is empty if there is no challenge.
func (m *Model) Status() string {
	if m.step == nil || m.part == Teacher {
		return ""
	}
	line := "Challenge: fewest projections."
	if m.toBeat != nil && m.toBeat.Verdict == "" {
		line = fmt.Sprintf("Challenge: beat %v projections.", m.toBeat)
	}
	if best := m.judge.Best(m.step, m.nickname); best != nil {
		line += fmt.Sprintf(" Your best: %v.", best.Score)
	}
	if m.latest == "" {
		return line + " Press H to hand in."
	}
	return line + " Your latest: " + m.latest
}

// Hints returns the challenge's keys for the bottom row, or nil if there is no challenge.
func (m *Model) Hints() []component.Hint {
	switch {
	case m.step == nil:
		return nil
	case m.part != Teacher:
		return []component.Hint{hint("H", "hand in"), hint("E", "edit"), hint("i", "parameters"), hint("B", "your best")}
	case m.boardAway:
		return []component.Hint{hint("H", "board")}
	}
	return m.boardHints()
}

func hint(key, word string) component.Hint {
	return component.HintFor(key, word, action.Press{Type: tea.KeyRunes, Runes: []rune(key)})
}

// DrawStatus draws a student's line at the bottom of an area, or a teacher's board at its side. It returns the rest.
func (m *Model) DrawStatus(f *component.Frame, area screen.Rect) screen.Rect {
	switch {
	case m.step == nil || m.boardAway:
		return area
	case m.part == Teacher:
		return m.drawBoard(f, area)
	}
	row, rest := area.Bottom(1)
	f.Text(row.Inset(1, 0), m.Status(), theme.Title)
	return rest
}
