package lesson

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"boxcar/theme"
)

// boldSwitch turns bold type on or off. A lesson's own text has no control characters.
const boldSwitch = "\x01"

var (
	// maths matches a formula. As in Pandoc, no space may stand just inside the dollars, so "$5 or $6" is text.
	maths   = regexp.MustCompile(`\$\$[^$]+\$\$|\$[^\s$](?:[^$]*[^\s$])?\$\B|\\\(.+?\\\)|\\\[.+?\\\]`)
	command = regexp.MustCompile(`\\(?:[a-zA-Z]+|[|,;:!{}$%&_# ])`)
	bold    = regexp.MustCompile(`\B\*\*([^\s*](?:.*?[^\s*])??\*?)\*\*\B`)

	token = regexp.MustCompile(`(?s)^(?:\\operatorname\*|\\[a-zA-Z]+|\\.|.)`)
	// exponent matches the numbers that people write after ^ or _ without braces.
	exponent = regexp.MustCompile(`^-?\d+(?:\.\d+)?`)
	// atom matches what needs no parentheses as a part of a fraction, a root or an index.
	atom = regexp.MustCompile(`^(?:√?(?:[\d.]+|[a-z]{3,}|d?.[\pM\p{Lm}\p{No}'~]*)(?:[_^]\w+)?|` +
		`\w*\([^()]*\)|[‖|]+[^‖|]+[‖|]+\p{No}*)$`)
	// endsTerm matches what can follow a fraction without seeming to belong to its denominator.
	endsTerm = regexp.MustCompile(`^\s*(?:$|[-+=<>,;.:)\]}&]|\\(?:le|leq|ge|geq|ne|neq|to|approx|in|right|quad|end)\b)`)
	// looseSpace matches a space that does not separate two words.
	looseSpace = regexp.MustCompile(` *([^\pL\d ]) *`)
	wordEnd    = regexp.MustCompile(`[\pL\d]$`)
	wordStart  = regexp.MustCompile(`^[\pL\d]`)
	rowBreak   = regexp.MustCompile(`\\\\|\\ `) // in double quotes, TOML reads \\ as one backslash
)

// Run is a piece of text in one weight.
type Run struct {
	Text string
	Bold bool
}

// Typeset returns a lesson's text with its LaTeX as text mathematics, in Unicode or in ASCII.
// A command that is not known stays as it was typed.
func Typeset(text string, ascii bool) string {
	return strings.ReplaceAll(typesetWithBold(text, ascii), boldSwitch, "")
}

// Runs is [Typeset] for a place that can show **bold** type.
func Runs(text string, ascii bool) []Run {
	var runs []Run
	for i, part := range strings.Split(typesetWithBold(text, ascii), boldSwitch) {
		runs = append(runs, Run{Text: part, Bold: i%2 == 1})
	}
	return runs
}

func typesetWithBold(text string, ascii bool) string {
	text = bold.ReplaceAllString(text, boldSwitch+"$1"+boldSwitch)
	// The formulas become commands, so that a formula may stand in the argument of another command.
	text = maths.ReplaceAllStringFunc(text, func(typed string) string {
		if typed[0] == '\\' {
			typed = typed[2 : len(typed)-2]
		}
		return `\ensuremath{` + strings.Trim(typed, "$ ") + " }"
	})
	text = typesetter{ascii: ascii}.convert(text)
	if ascii {
		return theme.ASCII(text)
	}
	return norm.NFC.String(text)
}

// typesetter converts LaTeX from left to right, and converts each argument with a typesetter of its own.
type typesetter struct {
	ascii, inMaths bool

	rest string // what is still to be read
	out  string
	// afterWord means that out ends in a word such as "sin", which needs a space before a letter.
	afterWord bool
	// afterMaths means that the last thing read was LaTeX, so that a ^ or _ after it is LaTeX too.
	afterMaths bool
}

func (t typesetter) convert(source string) string {
	t = typesetter{ascii: t.ascii, inMaths: t.inMaths, rest: source}
	for t.rest != "" {
		t.convertNext()
	}
	return t.out
}

func (t *typesetter) convertNext() {
	if t.rest[0] == '{' && t.inMaths {
		t.write(t.argument())
		return
	}
	next := t.take(token.FindString(t.rest))
	isMaths := true
	switch {
	case next == `\\` && wordStart.MatchString(t.rest): // a backslash that was doubled for TOML without need
		t.rest = `\` + t.rest
	case next[0] == '\\':
		t.command(strings.TrimSuffix(next[1:], "*"), next)
	case (next == "^" || next == "_") && t.startsScript():
		t.script(next)
	case next == "~" && t.inMaths:
		t.write(" ")
	case t.ascii && next != "?" && theme.ASCII(next) == "?":
		t.symbol(next)
	default:
		t.write(next)
		isMaths = false
	}
	t.afterMaths = isMaths
}

// take moves past a prefix of the rest, and returns it.
func (t *typesetter) take(prefix string) string {
	t.rest = t.rest[len(prefix):]
	return prefix
}

func (t *typesetter) write(text string) {
	if t.afterWord && wordStart.MatchString(text) {
		t.out += " "
	}
	t.afterWord = t.afterWord && text == ""
	if strings.HasSuffix(t.out, " ") {
		text = strings.TrimLeft(text, " ")
	}
	t.out += text
}

func (t *typesetter) word(word string) {
	t.afterWord = wordEnd.MatchString(t.out)
	t.write(word)
	t.afterWord = wordEnd.MatchString(word)
}

func (t *typesetter) symbol(symbol string) {
	if t.ascii {
		t.word(spell(symbol))
	} else {
		t.write(symbol)
	}
}

// typedArgument takes a group in braces, or else one token. A group that is not closed takes all the rest.
func (t *typesetter) typedArgument() string {
	t.rest = strings.TrimLeft(t.rest, " ")
	first := t.take(token.FindString(t.rest))
	if first != "{" {
		if _, isAccent := accents[strings.TrimPrefix(first, `\`)]; isAccent || strings.HasPrefix(first, `\math`) {
			return first + "{" + t.typedArgument() + "}"
		}
		return first
	}
	var group strings.Builder
	for depth := 1; t.rest != ""; {
		next := t.take(token.FindString(t.rest))
		depth += map[string]int{"{": 1, "}": -1}[next]
		if depth == 0 {
			break
		}
		group.WriteString(next)
	}
	return group.String()
}

// argument takes an argument, and converts it as a formula.
func (t *typesetter) argument() string { return t.formula(t.typedArgument()) }

func (t *typesetter) formula(source string) string {
	return strings.TrimSpace(typesetter{ascii: t.ascii, inMaths: true}.convert(source))
}

func (t *typesetter) command(name, typed string) {
	symbol, isSymbol := symbols[name]
	accent, isAccent := accents[name]
	switch {
	case isSymbol && slices.Contains(openingBrackets, name):
		t.symbol(symbol)
		t.rest = strings.TrimLeft(t.rest, " ")
	case isSymbol:
		t.symbol(symbol)
	case isAccent:
		t.accent(accent)
	case slices.Contains(functionNames, name):
		t.word(name)
	case slices.Contains(sizeCommands, name):
		t.rest = strings.TrimPrefix(t.rest, ".")
	case name == "operatorname":
		t.word(t.argument())
	case slices.Contains(mathsFaces, name):
		t.write(t.argument())
	case slices.Contains(textFaces, name):
		t.write(typesetter{ascii: t.ascii}.convert(t.typedArgument()))
	default:
		t.construct(name, typed)
	}
}

// construct converts the commands that arrange their arguments.
func (t *typesetter) construct(name, typed string) {
	switch name {
	case "textbf":
		t.write(boldSwitch + typesetter{ascii: t.ascii}.convert(t.typedArgument()) + boldSwitch)
	case "mathbb":
		t.write(t.styled(doubleStruck, t.argument(), ""))
	case "frac", "tfrac", "dfrac":
		t.fraction(t.argument(), t.argument())
	case "sqrt":
		t.root()
	case "norm":
		t.write(t.formula(`\|` + t.typedArgument() + `\|`))
	case "begin":
		t.environment(t.typedArgument())
	case `\`:
		t.write(" ")
	default:
		t.write(typed)
		for strings.HasPrefix(t.rest, "{") {
			t.write("{" + t.argument() + "}")
		}
	}
}

// startsScript reports whether the ^ or _ just read is LaTeX's. In prose it may be a part of a name, as in max_iter.
func (t *typesetter) startsScript() bool {
	return t.rest != "" && (t.inMaths || t.afterMaths && t.rest[0] != ' ' || t.rest[0] == '{' || t.rest[0] == '\\')
}

// script writes a superscript or a subscript, in small characters if Unicode has them all.
func (t *typesetter) script(sign string) {
	script := t.take(exponent.FindString(t.rest))
	if script == "" {
		script = looseSpace.ReplaceAllString(t.argument(), "$1")
	}
	small := map[string]alphabet{"^": superscripts, "_": subscripts}[sign]
	t.afterWord = false
	written := t.styled(small, script, sign)
	t.write(written)
	t.afterWord = strings.HasPrefix(written, sign)
}

// styled returns text in an alphabet. If that cannot be done, and there is a sign, it returns the text after the sign.
func (t *typesetter) styled(a alphabet, text, sign string) string {
	if styled, complete := a.write(text); complete && !t.ascii {
		return styled
	}
	if sign == "" {
		return text
	}
	return sign + grouped(text)
}

func (t *typesetter) accent(a accent) {
	base := t.argument()
	switch {
	case t.ascii && a.before == "":
		t.write(grouped(base) + a.after)
	case t.ascii:
		t.word(a.before + base + a.after)
	case base != "":
		_, first := utf8.DecodeRuneInString(base)
		t.write(base[:first] + a.mark + base[first:])
	}
}

func (t *typesetter) fraction(numerator, denominator string) {
	fraction := grouped(numerator) + "/" + grouped(denominator)
	switch {
	case !t.ascii && vulgarFractions[fraction] != "":
		t.write(vulgarFractions[fraction])
	case endsTerm.MatchString(t.rest) && !wordEnd.MatchString(t.out) && !strings.HasSuffix(t.out, "/"):
		t.write(fraction)
	default:
		t.write("(" + fraction + ")")
	}
}

func (t *typesetter) root() {
	if degree, rest, closed := strings.Cut(t.rest, "]"); closed && strings.HasPrefix(degree, "[") {
		t.rest = rest
		t.write(grouped(t.argument()) + "^(1/" + grouped(t.formula(degree[1:])) + ")")
	} else if t.ascii {
		t.word("sqrt(" + t.argument() + ")")
	} else {
		t.write("√" + grouped(t.argument()))
	}
}

// environment writes rows on one line, as Matlab writes a matrix.
func (t *typesetter) environment(name string) {
	if name == "array" {
		t.typedArgument() // how its columns are aligned
	}
	var body string
	body, t.rest, _ = strings.Cut(t.rest, `\end{`+name+"}")
	before, between, after := "", " ", ""
	if strings.HasSuffix(name, "matrix") {
		before, between, after = "[", ", ", "]"
	} else if name == "cases" {
		before, after = "{", "}"
	}
	var rows []string
	for _, row := range rowBreak.Split(body, -1) {
		cells := strings.Split(row, "&")
		for i, cell := range cells {
			cells[i] = t.formula(cell)
		}
		rows = append(rows, strings.TrimSpace(strings.Join(cells, between)))
	}
	t.write(before + strings.TrimSuffix(strings.Join(rows, "; "), "; ") + after)
}

func grouped(formula string) string {
	if atom.MatchString(formula) {
		return formula
	}
	return "(" + formula + ")"
}
