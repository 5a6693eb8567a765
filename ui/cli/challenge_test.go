package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/anmitsu/go-shlex"
	gossh "golang.org/x/crypto/ssh"

	"boxcar/ui/internal/testterm"
)

const homework = `
[[step]]
text = "On one problem."
challenge = "problem"
scheme = "zoh"
formula = """
y = P_B(u) # clip
u = u + s*(P_A(y) - y)"""
param = "s=1.5"
bound = 3
[[step]]
text = "On the set."
challenge = "profile"
formula = "barzilai-borwein"
[[step]]
text = "Which?"
choices = ["this", "that"]
answer = 2
explanation = "Secret."`

func TestEachEntrysCommandGivesItsScore(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "results.csv")
	address, log := serve(t, "--lesson", writeFile(t, homework), "--results", path)
	for _, step := range []string{"1", "2"} {
		client, err := testterm.TryDial(t, address, "real.name", testterm.Code(""))
		if err != nil {
			t.Fatal(err)
		}
		student := client.Lab("--step " + step)
		student.Await("Press H to hand in")
		student.Press("HFox " + step + "\r")
		student.Await("You are number 1")
	}
	contents, _ := os.ReadFile(path)
	_, rows := outcome{t: t, stdout: string(contents)}.records()
	if len(rows) != 2 || strings.Contains(string(contents)+log.Raw(), "real.name") {
		t.Fatalf("the results and the log are\n%s\n%s", contents, log.Raw())
	}
	if want := "boxcar profile --methods formula --formula barzilai-borwein"; rows[1]["command"] != want {
		t.Errorf("the example's command is %s", rows[1]["command"])
	}
	for _, row := range rows {
		words, _ := shlex.Split(row["command"], true)
		printed := decode[struct {
			Projections float64
			Methods     []struct {
				Mean float64 `json:"geometric_mean"`
			}
		}](boxcar(t, "", append(words[1:], "--format", "json")...).exits(0))
		for _, method := range printed.Methods {
			printed.Projections += method.Mean
		}
		near(t, row["command"], printed.Projections, value(row["score"]), 1e-9)
	}
}

func TestAnAnswerCannotBeDownloadedUntilItIsRevealed(t *testing.T) {
	t.Parallel()
	key := testterm.NewKey(t)
	keys := writeFile(t, string(gossh.MarshalAuthorizedKey(key.PublicKey())))
	address, _ := serve(t, "--lesson", writeFile(t, homework), "--teacher-keys", keys)
	student, teacher := testterm.Dial(t, address, testterm.Code("")), testterm.Dial(t, address, gossh.PublicKeys(key))
	check := func(when string, who *testterm.Client, want bool) {
		t.Helper()
		source, _, _ := who.Run("lesson")
		if strings.Contains(source, "answer = 2") != want || strings.Contains(source, "Secret") != want {
			t.Errorf("%s, the lesson is\n%s", when, source)
		}
	}
	check("without a teacher", student, true)
	lab := teacher.Lab("--step 3")
	lab.Await("0 of 0 have voted")
	check("during the vote", student, false)
	check("for the teacher", teacher, true)
	lab.Press("t")
	lab.Await("Secret")
	check("after the reveal", student, true)
}

func TestTheStepThatAClassOpensOnFollowsAReload(t *testing.T) {
	t.Parallel()
	key := testterm.NewKey(t)
	keys := writeFile(t, string(gossh.MarshalAuthorizedKey(key.PublicKey())))
	path := writeFile(t, homework)
	address, _ := serve(t, "--lesson", path, "--teacher-keys", keys, "--step", "3")
	shorter := homework[strings.LastIndex(homework, "[[step]]"):]
	if err := os.WriteFile(path, []byte(shorter), 0o600); err != nil {
		t.Fatal(err)
	}
	teacher := testterm.Dial(t, address, gossh.PublicKeys(key))
	served := func() string {
		source, _, _ := teacher.Run("lesson")
		return source
	}
	testterm.Eventually(t, func() bool { return served() == shorter }, served)
	teacher.Lab("").Await("1/1", "0 of 0 have voted")
}

func TestAResultsFileThatCannotBeWrittenStopsTheServerAtTheStart(t *testing.T) {
	folder := t.TempDir()
	// If the file were not checked, the server would fail on this port instead of starting.
	address, _ := serve(t)
	o := boxcar(t, "serve --listen "+address, "--host-key", filepath.Join(folder, "key"),
		"--results", filepath.Join(folder, "none", "results.csv")).exits(1)
	if !strings.Contains(o.stderr, "could not write the results") {
		t.Error(o.stderr)
	}
}
