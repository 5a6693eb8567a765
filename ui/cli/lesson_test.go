package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"boxcar/ui/internal/testterm"
)

func TestTheLessonCommandListsEveryMistake(t *testing.T) {
	path := writeFile(t, "[[step]]\ntext = 'a'\nlamda = 1\n[[step]]\ntext = 'b'\nview = 'chart'")
	for _, command := range []string{"lesson", "--lesson"} {
		lines := strings.Split(strings.TrimSpace(boxcar(t, command, path).exits(2).stderr), "\n")
		if len(lines) != 2 || !strings.Contains(lines[0], path+": line 3: ") || !strings.Contains(lines[1], ": line 6: ") {
			t.Errorf("%s reports %q", command, lines)
		}
	}
}

func TestAHandoutIsAPDF(t *testing.T) {
	path, handout := writeFile(t, "[[step]]\ntext = 'a'\nat = 2"), filepath.Join(t.TempDir(), "handout.PDF")
	boxcar(t, "lesson", path, "--plot", handout).exits(0)
	if pdf, _ := os.ReadFile(handout); !strings.HasPrefix(string(pdf), "%PDF") {
		t.Errorf("the handout begins %.20q", pdf)
	}
	if o := boxcar(t, "lesson", path, "--plot", handout+".png").exits(2); !strings.Contains(o.stderr, "in .pdf") {
		t.Error(o.stderr)
	}
}

func TestFlagsAfterStepChangeOnlyThatStep(t *testing.T) {
	path := writeFile(t, "[[step]]\ntext = 'a'\n[[step]]\ntext = 'b'\nmethod = 'aac'\nbound = 4")
	const plot = " --plot - --figure svg"
	boxcar(t, "--grid 50 --bound 5 --lesson "+path+" --step 2"+plot).exits(0).prints("Campoy", "a = 4", "N = 50")
	boxcar(t, "--lesson "+path+" --step 2 --bound 5"+plot).exits(0).prints("Campoy", "a = 5")
	if o := boxcar(t, "--step 3 --lesson "+path).exits(2); !strings.Contains(o.stderr, "a number from 1 to 2") {
		t.Error(o.stderr)
	}
}

func TestStudentsWorkOnAStepsProblemWithoutReadingFiles(t *testing.T) {
	problem := writeFile(t, "name='tank'\nA=-1\nB=1\nfrom=0\nto=1\nhorizon=1\nbound=2")
	path := writeFile(t, "[[step]]\ntext = 'Fill it.'\nproblem = '"+problem+"'")
	address, _ := serve(t, "--lesson", path)
	client := testterm.Dial(t, address)
	for _, command := range []string{"solve --problem " + problem, "-- --step 1 --plot - --figure svg"} {
		if printed, message, _ := client.Run(command); !strings.Contains(printed, "tank") {
			t.Errorf("%s: %s", command, message)
		}
	}
	for _, command := range []string{"solve --problem " + path, "lesson " + path, "lesson --plot out.pdf"} {
		if printed, _, status := client.Run(command); status != 2 || printed != "" {
			t.Errorf("%s: status %d, output %q", command, status, printed)
		}
	}
}

func TestARunningClassOpensAtAStepAndFollowsTheFile(t *testing.T) {
	const first, second = "[[step]]\ntext = 'One.'\n", "[[step]]\ntext = 'Two.'\npaused = true\n"
	path := writeFile(t, first+second)
	address, _ := serve(t, "--lesson", path)
	student := testterm.Dial(t, address).Lab("--step 2 --at 4")
	student.Await("Lesson 2/2", "Two.", "k = 4 ")
	student.Press("c")
	student.Await("-- --step 2 --at 4")
	student.Press("\r")
	if err := os.WriteFile(path, []byte(first+first+second+"at = 9"), 0o600); err != nil {
		t.Fatal(err)
	}
	student.Await("Lesson 3/3", "Two.", "k = 9 ")
}
