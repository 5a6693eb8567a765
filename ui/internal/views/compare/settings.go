package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/plain"
	"boxcar/ui/internal/scene"
)

func settings() []scene.Setting {
	iterates := scene.Setting{
		Name: "iterates", Label: "k", Group: "Compare",
		Help: "the iterates to compare", Range: "1 to 5 whole numbers from 1 to 1e9, such as 3,5,15",
		Getter: func(s *scene.Scene, _ scene.Writer) string { return joinCounts(s.Iterates, ",") },
		Setter: setIterates, Adjuster: moveIterates,
		Listed: func(s *scene.Scene) bool { return !showsProfile(s) },
	}
	methods := scene.Setting{
		Name: "methods", Label: "methods", Group: "Compare", Choices: scene.Names(solver.Methods()),
		Help: "the methods to compare", Range: "names such as dykstra,dr,aac, or none",
		Getter: func(s *scene.Scene, _ scene.Writer) string {
			return cmp.Or(strings.Join(scene.Names(s.Methods), ","), scene.None)
		},
		Setter: setMethods,
		Display: func(s *scene.Scene, fits bool) string {
			if fits {
				return ""
			}
			return strconv.Itoa(len(s.Methods)) + " chosen"
		},
	}
	return []scene.Setting{iterates, methods, modeSetting(), scene.PinSetting()}
}

func items(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",; []", r) })
}

func joinCounts(counts []int, separator string) string {
	texts := make([]string, len(counts))
	for i, k := range counts {
		texts[i] = strconv.Itoa(k)
	}
	return strings.Join(texts, separator)
}

func setIterates(s *scene.Scene, text string) error {
	var ks []int
	for _, item := range items(text) {
		if len(item) > 1 && item[0] == '0' {
			return fmt.Errorf("%s is ambiguous: write thousands without a comma", plain.Quote(text))
		}
		k, err := scene.WholeBetween(item, 1, scene.Billion)
		if err != nil {
			return err
		}
		ks = append(ks, k)
	}
	slices.Sort(ks)
	s.Iterates = slices.Compact(ks)
	if len(s.Iterates) < 1 || len(s.Iterates) > 5 {
		return fmt.Errorf("%s has %d numbers", plain.Quote(text), len(s.Iterates))
	}
	return nil
}

func moveIterates(s *scene.Scene, by scene.Nudge) error {
	if s.Iterates[0]+by.Sign() < 1 || s.Iterates[len(s.Iterates)-1]+by.Sign() > scene.Billion {
		return nil
	}
	s.Iterates = slices.Clone(s.Iterates)
	for i := range s.Iterates {
		s.Iterates[i] += by.Sign()
	}
	return nil
}

func setMethods(s *scene.Scene, text string) error {
	s.Methods = nil
	if scene.Is(text, scene.None) {
		return nil
	}
	for _, item := range items(text) {
		m, err := scene.ParseMethod(item)
		if err != nil {
			return err
		}
		if !slices.Contains(s.Methods, m) {
			s.Methods = append(s.Methods, m)
		}
	}
	return nil
}
