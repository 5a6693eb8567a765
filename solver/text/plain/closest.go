package plain

import "strings"

// Closest returns the known word that a mistyped one is most like, or "" if none is close.
func Closest(typed string, known []string) string {
	best := ""
	least := min(3, len(typed)/2+1)
	for _, word := range known {
		if len(typed) >= len(word)+least {
			continue
		}
		if d := edits(strings.ToLower(typed), strings.ToLower(word)); d < least {
			best, least = word, d
		}
	}
	return best
}

// edits is the Damerau–Levenshtein distance in its restricted form: the number of letters to insert, delete, change or
// swap with a neighbour.
func edits(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			if a[i-1] == b[j-1] {
				d[i][j] = d[i-1][j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
