package cli

import (
	"context"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	gossh "golang.org/x/crypto/ssh"

	"boxcar/solver"
	"boxcar/ui/internal/testterm"
	"boxcar/ui/internal/views"
)

var joinLine = regexp.MustCompile(`Join with: +ssh -p (\d+) 127\.0\.0\.1`)

// awaitAddress returns the address in the invitation that a server prints.
func awaitAddress(t testing.TB, output *testterm.Terminal) string {
	t.Helper()
	testterm.Eventually(t, func() bool { return strings.Contains(output.Raw(), "add --listen") }, output.Raw)
	return "127.0.0.1:" + joinLine.FindStringSubmatch(output.Raw())[1]
}

func serve(t *testing.T, flags ...string) (address string, output *testterm.Terminal) {
	output = testterm.New(t, 200, 24)
	a := &app{
		stdout: output, stderr: output, getenv: func(string) string { return "" },
		base: views.Default(), pool: solver.NewPool(1),
	}
	ctx, stop := context.WithCancel(context.Background())
	status := make(chan int)
	hostKey := filepath.Join(t.TempDir(), "key")
	args := append([]string{"serve", "--listen", "127.0.0.1:0", "--host-key", hostKey}, flags...)
	go func() { status <- a.run(ctx, args) }()
	t.Cleanup(func() {
		stop()
		if <-status != 0 {
			t.Errorf("serve failed:\n%s", output.Raw())
		}
	})
	return awaitAddress(t, output), output
}

func TestServeRefusesBadFlags(t *testing.T) {
	// The context has ended, so a server that starts by mistake stops at once and fails the test.
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	safe := []string{"serve", "--listen", "127.0.0.1:0", "--host-key", filepath.Join(t.TempDir(), "key")}
	for flags, want := range map[string]string{
		"--open --code x":            "cannot both be given",
		"--idle 30":                  "such as 30m",
		"--listen here":              "not an address with a port",
		"--method direct --grid 1e5": "in a class",
		"--present":                  "needs a terminal",
	} {
		var stdout, stderr strings.Builder
		a := &app{
			stdout: &stdout, stderr: &stderr, getenv: func(string) string { return "" },
			base: views.Default(), pool: solver.NewPool(1),
		}
		status := a.run(ctx, slices.Concat(safe, strings.Fields(flags)))
		message := stderr.String()
		if status != 2 || stdout.Len() > 0 || !strings.Contains(message, want) || strings.Count(message, "\n") != 1 {
			t.Errorf("%s: status %d, output %q, message %q", flags, status, stdout.String(), message)
		}
	}
}

// The iterates at k = 5 are from an independent computation in NumPy.
func TestStudentsStartFromTheServersSettings(t *testing.T) {
	address, output := serve(t, "--method", "aac", "--paused", "--at", "5")
	if !strings.Contains(output.Raw(), "SHA256:") {
		t.Errorf("no fingerprint in:\n%s", output.Raw())
	}
	client := testterm.Dial(t, address)
	client.Lab("").Await("k = 5 ", "energy 2.594189")
	own := client.Lab("--method dykstra --ascii")
	own.Await("energy 1.840693", "sigma_u")

	own.Press("c")
	own.Await("ssh -t -p " + address[len("127.0.0.1:"):] + " 127.0.0.1 -- --method dykstra --ascii")
	own.Press("s")
	const fetch = "solve --method dykstra --format csv --at 5"
	own.Await(fetch + " > solve.csv")
	stdout, _, status := client.Run(fetch)
	if _, rows := (outcome{t: t, stdout: stdout}).records(); status != 4 || len(rows) != 2001 {
		t.Errorf("status %d, %d rows", status, len(rows))
	} else {
		near(t, "u(0.7)", value(rows[1400]["u"]), 0.167031686, 1e-9)
	}
	for command, want := range map[string]int{
		"solve": 0, "boxcar compare": 0, "solve --bound 1": 3, "solve --grid 0": 2, "": 2,
	} {
		if _, message, status := client.Run(command); status != want {
			t.Errorf("%q: status %d, want %d: %s", command, status, want, message)
		}
	}
}

func TestStudentsCannotReachTheServer(t *testing.T) {
	folder := t.TempDir()
	t.Chdir(folder)
	secret := writeFile(t, "secret = 1")
	address, _ := serve(t)
	client := testterm.Dial(t, address)
	for command, want := range map[string]string{
		"solve --problem " + secret:            "names a file",
		"--problem=" + secret:                  "names a file",
		"--lesson " + secret:                   "names a file",
		"compare --pin problem=" + secret:      "cannot be pinned",
		"solve --plot out.png":                 "names a file",
		"serve --listen 127.0.0.1:0":           "not available over SSH",
		"sh -c id":                             "boxcar --help",
		"__complete solve --method ''":         "not available over SSH",
		"solve --method direct --grid 1e6":     "at most 20000",
		"compare --pin method=direct:grid=1e6": "at most 20000",
		"solve --max-iter 1e9":                 "at most 100000",
		"solve --grid inf --samples 1e6":       "from 2 to 10001",
	} {
		if stdout, message, status := client.Run(command); status != 2 || stdout != "" || !strings.Contains(message, want) {
			t.Errorf("%q: status %d, output %q, message %q", command, status, stdout, message)
		}
	}
	if written, _ := os.ReadDir(folder); len(written) > 0 {
		t.Errorf("the server has new files: %v", written)
	}
}

func TestATeacherGivesALessonOnTheirOwnProblem(t *testing.T) {
	key := testterm.NewKey(t)
	address, _ := serve(t, "--code", "sesame",
		"--teacher-keys", writeFile(t, "# mine\r\n"+string(gossh.MarshalAuthorizedKey(key.PublicKey()))),
		"--problem", writeFile(t, "name='tank'\nstates=['depth']\nA=-1\nB=1\nfrom=0\nto=1\nhorizon=1\nbound=2"),
		"--lesson", writeFile(t,
			"[[step]]\ntext='Fill it.'\npaused=true\nenlarge=0\n[[step]]\ntext='Now faster.'\nmethod='aac'"))
	teacher := testterm.Dial(t, address, gossh.PublicKeys(key)).Lab("")
	teacher.Await("Fill it.")
	client := testterm.Dial(t, address, testterm.Code("sesame"))
	student := client.Lab("--theme mono")
	student.Await("following", "Fill it.", "depth")
	teacher.Press("t")
	student.Await("Now faster.", "AAC")
	client.Lab("--system crane").Await("exploring", "trolley")
}

func TestStudentsTakeTheLectureHome(t *testing.T) {
	const lecture = "# for Monday\n[[step]]\ntext = 'Look.'\nat = 3\npaused = true\n"
	lessonFile := writeFile(t, lecture)
	folder := t.TempDir()
	t.Chdir(folder)
	address, _ := serve(t, "--lesson", lessonFile)
	client := testterm.Dial(t, address)
	if printed, _, status := client.Run("lesson"); status != 0 || printed != lecture {
		t.Errorf("status %d, lesson %q", status, printed)
	}
	lab := client.Lab("")
	lab.Await("k = 3 ")
	lab.Press("s")
	lab.Await("--plot - --figure png > live.png")
	shown := regexp.MustCompile(`(-- .*) png > live.png`).FindStringSubmatch(lab.Screen())[1]
	for command, want := range map[string]string{shown + " svg": "at k = 3", "solve --plot - --figure svg": "converged"} {
		figure, message, status := client.Run(command)
		if status != 0 || !strings.HasPrefix(figure, "<?xml") || !strings.Contains(figure, want) {
			t.Errorf("%q: status %d, message %q, output %.40q", command, status, message, figure)
		}
	}
	if _, message, status := client.Run("--plot - --max-iter 1e9"); status != 2 || !strings.Contains(message, "at most") {
		t.Errorf("over the limit: status %d, message %q", status, message)
	}
	client.Lab("solve --plot -").Await("give ssh no -t")
	if written, _ := os.ReadDir(folder); len(written) > 0 {
		t.Errorf("the server has new files: %v", written)
	}
}

func TestKeysWithConditionsDoNotTeach(t *testing.T) {
	options := []string{
		`from="10.0.0.1"`, `no-user-rc,expiry-time="20200101"`, "cert-authority", "@revoked", "@revoked *",
		"no-X11-forwarding",
	}
	var keys []gossh.Signer
	var file string
	for i, option := range options {
		keys = append(keys, testterm.NewKey(t))
		file += option + " " + string(gossh.MarshalAuthorizedKey(keys[i].PublicKey()))
	}
	file += string(gossh.MarshalAuthorizedKey(keys[3].PublicKey())) // a key that is revoked stays so
	address, output := serve(t, "--code", "sesame", "--teacher-keys", writeFile(t, file))
	for i, named := range []string{`"from"`, `"expiry-time"`, `"cert-authority"`, "@revoked", "@revoked"} {
		if !regexp.MustCompile(fmt.Sprintf("line %d is skipped.*%s", i+1, named)).MatchString(output.Raw()) {
			t.Errorf("no warning names line %d and %s:\n%s", i+1, named, output.Raw())
		}
		if _, err := testterm.TryDial(t, address, "teacher", gossh.PublicKeys(keys[i])); err == nil {
			t.Errorf("the key with %s got in", options[i])
		}
	}
	testterm.Dial(t, address, gossh.PublicKeys(keys[5])).Lab("").Await("0 connected")
}

func TestAnUnfinishedCommandIsReportedAsOne(t *testing.T) {
	address, _ := serve(t)
	client := testterm.Dial(t, address)
	for command, want := range map[string]string{
		`solve --formula 'u = P_A(u)`: "quote that is not closed",
		`solve --method "aac`:         "quote that is not closed",
		`solve \`:                     "ends in a backslash",
	} {
		if stdout, message, status := client.Run(command); status != 2 || stdout != "" || !strings.Contains(message, want) {
			t.Errorf("%q: status %d, output %q, message %q", command, status, stdout, message)
		}
	}
}

func TestControlCStopsACommand(t *testing.T) {
	address, _ := serve(t)
	command := testterm.Dial(t, address).Lab("solve --system crane --grid 2e4 --bound 0.01 --max-iter 1e5 --at 1e5")
	command.Await("solve: k = ")
	command.Press("\x03")
	command.Await("boxcar: interrupted")
	if status := command.Status(); status != 1 {
		t.Errorf("status %d", status)
	}
}

func TestOnlyLoopbackGoesWithoutACode(t *testing.T) {
	at := func(ip string) *net.TCPAddr { return &net.TCPAddr{IP: net.ParseIP(ip)} }
	first, second := serveFlags{}.codeFor(at("0.0.0.0")), serveFlags{}.codeFor(at("192.0.2.1"))
	if len(first) != 9 || first == second {
		t.Errorf("generated %q and %q", first, second)
	}
	got := serveFlags{}.codeFor(at("127.0.0.1")) + serveFlags{}.codeFor(at("::1")) +
		serveFlags{open: true}.codeFor(at("::"))
	if got != "" {
		t.Errorf("codes %q, want none", got)
	}
}
