package expr

import (
	"fmt"
	"strings"
	"testing"
)

var roomy = Limits{Length: 1000, Nesting: 10}

// prefix writes a tree with each operator before its operands.
func prefix(n *Node) string {
	switch n.Kind {
	case Number:
		return fmt.Sprint(n.Value)
	case Name:
		return n.Name
	}
	signs := map[Kind]string{Call: n.Name, Negate: "neg", Add: "+", Subtract: "-", Multiply: "*", Divide: "/", Power: "^"}
	parts := []string{signs[n.Kind]}
	for _, arg := range n.Args {
		parts = append(parts, prefix(arg))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func TestStatementsAsTheScreenAndThePaperWriteThem(t *testing.T) {
	for text, want := range map[string]string{
		"y = P_B(lambda*u)":               "y=(P_B (* lambda u))",
		"ũ ← PB(λu)":                      "u_tilde=(P_B (* lambda u))",
		"u\u0302 := PA (2u\u0303 − u)":    "u_hat=(P_A (- (* 2 u_tilde) u))",
		"u ← u + 2αβ(û − ũ)":              "u=(+ u (* (* (* 2 alpha) beta) (- u_hat u_tilde)))",
		"u = rho(y -u) ;; return y":       "u=(* rho (- y u)); return y",
		"a = -k^2/2,b = 0,5 u\n\nc = ω_n": "a=(/ (neg (^ k 2)) 2); b=(* 0.5 u); c=omega_n",
		"u = (y\n + u) + ...\n 1e-1u":     "u=(+ (+ y u) (* 0.1 u))",
		"% first\nm = 2; k = 4; # second": "m=2 first; k=4 second",
	} {
		statements, err := ParseStatements(text, roomy)
		var got []string
		for _, s := range statements {
			if s.Value == nil {
				got = append(got, "return "+s.Target)
				continue
			}
			got = append(got, strings.TrimSpace(s.Target+"="+prefix(s.Value)+" "+s.Comment))
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%q gives %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestMistakesHaveAPlaceAndACause(t *testing.T) {
	for text, want := range map[string]string{
		"ũ = λu\nu = (ũ + 1":             "line 2, column 5: a ( is never closed",
		"ũ = λu +":                       "line 1, column 9: a number or a name is missing",
		"u + 1":                          `line 1, column 3: expected = after "u", not "+"`,
		"u = P_A u":                      "line 1, column 9: expected ( after P_A",
		"u = y 2":                        "line 1, column 7: expected an operator",
		"PA = u":                         `"PA" is a function`,
		"u = \x1b[2J":                    `not "?[2J"`,
		"u = " + strings.Repeat("(", 12): "the limit is 10 levels",
		"u = " + strings.Repeat("√", 12): "the limit is 10 levels",
		strings.Repeat(" ", 1001):        "the limit is 1000 bytes",
	} {
		if _, err := ParseStatements(text, roomy); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q gives %v; want %q", text, err, want)
		}
	}
}
