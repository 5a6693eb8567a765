package lesson

import (
	"slices"
	"strconv"

	"boxcar/solver/text/plain"
	"boxcar/solver/text/textfile"
)

const (
	// MostChoices is the most that a question may have.
	MostChoices   = 5
	longestChoice = 60
)

func readChoices(section textfile.Section) ([]string, error) {
	entry, given := section.Find("choices")
	if !given {
		return nil, nil
	}
	if count := len(entry.Value.Items); count < 2 || count > MostChoices {
		return nil, mistake(entry.Line, `choices must list 2 to %d texts, as in ["faster", "slower"]`, MostChoices)
	}
	var choices []string
	for _, item := range entry.Value.Items {
		choice := oneLine(item.Flat())
		if choice == "" {
			return nil, mistake(entry.Line, "choice %d is empty: fill it in or remove it", len(choices)+1)
		}
		if slices.Contains(choices, choice) {
			return nil, mistake(entry.Line, "choices has %s twice: remove one", plain.Quote(choice))
		}
		if err := checkLength(entry.Line, "a choice", choice, longestChoice); err != nil {
			return nil, err
		}
		choices = append(choices, choice)
	}
	return choices, nil
}

// readAnswer takes a choice's own text before its number, since choices may be numbers themselves.
func readAnswer(section textfile.Section, choices []string) (int, error) {
	entry, given := section.Find("answer")
	if !given {
		return 0, nil
	}
	if len(choices) == 0 {
		return 0, mistake(entry.Line, `answer needs choices: add choices = ["faster", "slower"] to this step`)
	}
	answer := oneLine(entry.Value.Flat())
	if i := slices.Index(choices, answer); i >= 0 {
		return i + 1, nil
	}
	number, err := strconv.Atoi(answer)
	if err != nil || number < 1 || number > len(choices) {
		return 0, mistake(entry.Line, "answer %s is not among the choices: give one's text, or its number from 1 to %d",
			plain.Quote(answer), len(choices))
	}
	return number, nil
}
