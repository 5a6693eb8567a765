package lesson

import (
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/charmbracelet/lipgloss"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

var formulas = []struct{ typed, unicode, ascii string }{
	{`$\dot x = A x + B u$, \ddot{x}`, "ẋ = A x + B u, ẍ", "x' = A x + B u, x''"},
	{`$\dot u, \bar\lambda, \hat x_k$`, "u\u0307, λ\u0304, x\u0302ₖ", "u', bar(lambda), x^_k"},
	{`\|\tilde u - \hat{u}\| \rightarrow \tau`, "‖ũ - û‖ → τ", "||u~ - u^|| -> tau"},
	{`$\frac12\int_0^1 u^2\,dt$`, "½∫₀¹ u² dt", "(1/2)int_0^1 u^2 dt"},
	{`\(\frac{1}{1+\sqrt{2}}\)`, "1/(1+√2)", "1/(1+sqrt(2))"},
	{`$\frac ab x + \frac{a}{2b} = 2\frac{c}{d}$`, "(a/b) x + a/(2b) = 2(c/d)", "(a/b) x + a/(2b) = 2(c/d)"},
	{`$\frac{dx}{dt} = \sqrt[3]{a+b}$`, "dx/dt = (a+b)^(1/3)", "dx/dt = (a+b)^(1/3)"},
	{`u \in \mathbb{R}^n`, "u ∈ ℝⁿ", "u in R^n"},
	{`$\mathbb R^{m \times n}$`, "ℝ^(m×n)", "R^(m x n)"},
	{`u^{k+1} and $x_{k-1}^2, 10^-6$`, "uᵏ⁺¹ and xₖ₋₁², 10⁻⁶", "u^(k+1) and x_(k-1)^2, 10^(-6)"},
	{`P_{A \cap B}(0) and $P_AP_B$`, "P_(A∩B)(0) and P_A P_B", "P_(A intersect B)(0) and P_A P_B"},
	{`\|u\|_\infty \le a`, "‖u‖_∞ ≤ a", "||u||_inf <= a"},
	{`$x^\top Q x, u^*, 9^\circ$`, "xᵀ Q x, u*, 9°", "x^T Q x, u^*, 9^o"},
	{`$\sin^2\theta + \cos\theta$`, "sin²θ + cos θ", "sin^2 theta + cos theta"},
	{`$\operatorname*{arg\,min}_{u \in B}$`, "arg min_(u∈B)", "arg min_(u in B)"},
	{`$\lambda\ne\beta$, \nu \notin 2\eta`, "λ≠β, ν ∉ 2η", "lambda!=beta, nu not in 2 eta"},
	{`$\left\langle u, v\right\rangle \text{ if } \{0\}$`, "⟨u, v⟩ if {0}", "<u, v> if {0}"},
	{`$\begin{bmatrix}0 & 1 \\ 0 & 0\end{bmatrix}$`, "[0, 1; 0, 0]", "[0, 1; 0, 0]"},
	{`\[ e^{-\gamma t} \]`, "e^(-γ t)", "e^(-gamma t)"},
	{`ρ ∈ {1, 2}`, "ρ ∈ {1, 2}", "rho in {1, 2}"},
	{`**Not** 2**3 or 4**2`, "Not 2**3 or 4**2", "Not 2**3 or 4**2"},
	{`max_iter, P_A, x^2, $5 or $6`, "max_iter, P_A, x^2, $5 or $6", "max_iter, P_A, x^2, $5 or $6"},
	{`a \twoheadrightarrow $\tbinom{n}{k}$`, `a \twoheadrightarrow \tbinom{n}{k}`, `a \twoheadrightarrow \tbinom{n}{k}`},
}

func TestLaTeXIsShownInAnyQuotes(t *testing.T) {
	for _, f := range formulas {
		for _, quote := range []string{`"`, `"""`, `'`, `'''`} {
			value := quote + f.typed + quote
			step := firstStep(t, "title = "+value+"\ntext = "+value+"\nexplanation = "+value+"\nchoices = ['x', "+value+"]")
			for _, got := range []string{step.Title, step.Text, step.Choices[1], step.Explanation} {
				if unicode, ascii := Typeset(got, false), Typeset(got, true); unicode != f.unicode || ascii != f.ascii {
					t.Errorf("%s is shown as %q and %q, want %q and %q", value, unicode, ascii, f.unicode, f.ascii)
					break
				}
			}
		}
	}
}

func TestBoldTextHasARunOfItsOwn(t *testing.T) {
	want := []Run{{"Take ", false}, {"a small λ", true}, {", ", false}, {"u*", true}, {" or ", false}, {"x²", true}, {}}
	if got := Runs(`Take **a small $\lambda$**, **u*** or \textbf{$x^2$}`, false); !slices.Equal(got, want) {
		t.Errorf("%+v", got)
	}
}

func TestEverySymbolTakesOneCellAndHasASpelling(t *testing.T) {
	s := screen.New(lipgloss.DefaultRenderer(), theme.Mono, false)
	for name, symbol := range symbols {
		if s.Width(symbol) != utf8.RuneCountInString(symbol) || slices.Contains([]rune(spell(symbol)), '?') {
			t.Errorf(`\%s is %q, %d cells wide, and %q in ASCII`, name, symbol, s.Width(symbol), spell(symbol))
		}
	}
	for _, a := range []alphabet{superscripts, subscripts, doubleStruck} {
		if letters := utf8.RuneCountInString(a.plain); s.Width(a.styled) != letters {
			t.Errorf("%s takes %d cells for %d letters", a.styled, s.Width(a.styled), letters)
		}
	}
	for name := range accents {
		if shown := Typeset(`\`+name+" w", false); s.Width(shown) != 1 {
			t.Errorf("%q takes %d cells", shown, s.Width(shown))
		}
	}
}
