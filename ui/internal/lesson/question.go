package lesson

import (
	"slices"
	"strconv"

	"boxcar/solver/text/plain"
	"boxcar/solver/text/textfile"
)

// MostChoices is the most choices that a question may have.
const MostChoices = 5

// lineRange is the lines of a file from first up to, but not including, end. They count from 1.
type lineRange struct{ first, end int }

// question reads a step's choices, answer and explanation.
func (r *reader) question(s section, step *Step) {
	choices, asks := s.Find("choices")
	for i, entry := range s.Entries {
		if entry.Key != "answer" && entry.Key != "explanation" {
			continue
		}
		if !asks && !s.incomplete {
			r.mistake(entry.Line, `%s needs choices: add choices = ["faster", "slower"] to this step`, entry.Key)
		}
		lines := lineRange{first: entry.Line, end: s.end}
		if i+1 < len(s.Entries) {
			lines.end = s.Entries[i+1].Line
		}
		step.answerLines = append(step.answerLines, lines)
	}
	if !asks {
		return
	}
	step.Choices = r.choices(choices)
	if entry, given := s.Find("answer"); given && step.Choices != nil {
		step.Answer = r.answer(entry, step.Choices)
	}
	entry, _ := s.Find("explanation")
	step.Explanation = reflow(entry.Value.Flat())
	r.checkLength(entry.Line, "explanation", step.Explanation, longestExplanation)
}

func (r *reader) choices(entry textfile.Entry) []string {
	if count := len(entry.Value.Items); count < 2 || count > MostChoices {
		r.mistake(entry.Line, `choices must list 2 to %d texts, as in ["faster", "slower"]`, MostChoices)
		return nil
	}
	var choices []string
	for _, item := range entry.Value.Items {
		choice := oneLine(item.Flat())
		switch {
		case choice == "":
			r.mistake(entry.Line, "choice %d is empty: fill it in or remove it", len(choices)+1)
		case slices.Contains(choices, choice):
			r.mistake(entry.Line, "choices has %s twice: remove one", plain.Quote(choice))
		}
		choices = append(choices, choice)
		r.checkLength(entry.Line, "choice "+strconv.Itoa(len(choices)), choice, longestChoice)
	}
	return choices
}

// answer looks for a choice with the answer's text before it reads a number, since choices may be numbers too.
func (r *reader) answer(entry textfile.Entry, choices []string) int {
	answer := oneLine(entry.Value.Flat())
	if i := slices.Index(choices, answer); i >= 0 {
		return i + 1
	}
	number, err := strconv.Atoi(answer)
	if err != nil || number < 1 || number > len(choices) {
		r.mistake(entry.Line, "answer %s is not among the choices: give a choice's text, or its number from 1 to %d",
			plain.Quote(answer), len(choices))
	}
	return number
}
