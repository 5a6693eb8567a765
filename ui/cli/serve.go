package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	gossh "golang.org/x/crypto/ssh"

	"boxcar/solver/text/number"
	"boxcar/solver/text/plain"
	"boxcar/ui/classroom"
	"boxcar/ui/internal/results"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/teachers"
)

// serveFlags are serve's own.
type serveFlags struct {
	listen, hostKey, code, teacherKeys string
	results, maxVisitors, idle         string
	open, present                      bool
}

func (a *app) serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "serve", Short: "Serve the lab to a class over SSH", Args: noArguments, Hidden: a.visit != nil,
		Example: `  boxcar serve
  boxcar serve --listen :2222 --present
  boxcar serve --listen :2222 --teacher-keys ~/.ssh/id_ed25519.pub`,
	}
	var own serveFlags
	flags := cmd.Flags()
	flags.StringVar(&own.listen, "listen", "127.0.0.1:2222",
		"the `ADDRESS` to listen on; :2222 opens the class to the network")
	flags.StringVar(&own.hostKey, "host-key", "",
		"the host key's `FILE`, made if missing (default boxcar/host_key in your config folder)")
	flags.StringVar(&own.code, "code", "",
		"the class `CODE` that students type (default: none on loopback, otherwise a random one)")
	flags.BoolVar(&own.open, "open", false, "let anyone who can reach the address in, without a code")
	flags.StringVar(&own.teacherKeys, "teacher-keys", "", "a `FILE` of public keys whose holders are teachers")
	flags.StringVar(&own.results, "results", "", "append each hand-in and each vote's counts to a CSV `FILE`")
	flags.BoolVar(&own.present, "present", false, "teach from this terminal")
	flags.StringVar(&own.maxVisitors, "max-visitors", "500", "the greatest `NUMBER` of students at once")
	flags.StringVar(&own.idle, "idle", "30m",
		"the `TIME` without a key after which a student who is not following is let go; 0 for never")
	lab := a.addLabFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if a.visit != nil {
			return errors.New("serve is not available over SSH: run it on your own computer")
		}
		a.base.Limits = classroom.Limits()
		o, err := a.readLabFlags(lab)
		if err != nil {
			return err
		}
		config := classroom.Config{Scene: o.scene, Lesson: o.lesson, Start: o.start}
		if err := own.read(&config, flags.Changed("code")); err != nil {
			return err
		}
		config.Teachers, err = a.readTeachers(own.teacherKeys)
		if err != nil {
			return err
		}
		if own.present && !a.terminal {
			return errors.New("--present needs a terminal: leave it out, and teach over SSH with --teacher-keys")
		}
		// Whether the server's terminal needs ASCII says nothing of the students'.
		look := config.Scene.Look
		config.Scene.ASCII = config.Scene.ASCII && flags.Changed("ascii")
		return a.serve(cmd.Context(), own, config, look)
	}
	return cmd
}

func (f *serveFlags) read(config *classroom.Config, codeGiven bool) (err error) {
	config.MaxVisitors, err = number.Whole(f.maxVisitors)
	if err != nil || config.MaxVisitors < 1 || config.MaxVisitors > 10_000 {
		return fmt.Errorf("max-visitors: %s will not do; give a whole number from 1 to 10000", plain.Quote(f.maxVisitors))
	}
	config.Idle, err = time.ParseDuration(strings.ReplaceAll(f.idle, " ", ""))
	if err != nil || config.Idle != 0 && config.Idle < time.Second {
		return fmt.Errorf("idle: %s will not do; give a time of 1s or more with its unit, such as 30m, or 0 for never",
			plain.Quote(f.idle))
	}
	switch {
	case codeGiven && f.open:
		return errors.New("code and open cannot both be given: leave one out")
	case codeGiven && (strings.Trim(f.code, " -") == "" || plain.Line(f.code) != f.code):
		return errors.New("code: give some letters or digits, or --open for a class without a code")
	}
	if _, err := strconv.Atoi(f.listen); err == nil {
		f.listen = "127.0.0.1:" + f.listen
	}
	_, port, _ := net.SplitHostPort(f.listen)
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return fmt.Errorf("listen: %s is not an address with a port; "+
			"give one such as 127.0.0.1:2222, or :2222 for the network", plain.Quote(f.listen))
	}
	return nil
}

// readTeachers returns the keys in a file, if one is named, and warns of the lines that it skips.
func (a *app) readTeachers(path string) ([]gossh.PublicKey, error) {
	if path == "" {
		return nil, nil
	}
	list, err := teachers.Load(path)
	for _, warning := range list.Warnings {
		a.tell(path + ": " + warning)
	}
	return list.Keys, err
}

// codeFor returns the class code for an address: one is needed wherever others can reach it.
func (f serveFlags) codeFor(address *net.TCPAddr) string {
	if f.code != "" || f.open || address.IP.IsLoopback() {
		return f.code
	}
	return classroom.NewCode()
}

func (a *app) serve(ctx context.Context, flags serveFlags, config classroom.Config, look scene.Look) (err error) {
	config.HostKey, err = classroom.HostKey(flags.hostKey)
	if err != nil {
		return failure(err)
	}
	if flags.results != "" {
		config.Results, err = results.Open(flags.results)
		if err != nil {
			return failure(err)
		}
	}
	listener, err := net.Listen("tcp", flags.listen)
	if err != nil {
		return failure(fmt.Errorf("%w: choose another address or port with --listen", err))
	}
	address := listener.Addr().(*net.TCPAddr)
	config.Code = flags.codeFor(address)
	config.Invitation = invitation(address, config)
	config.Handle = func(ctx context.Context, visit *classroom.Visit) int { return serveVisit(ctx, visit, config) }
	config.Log = slog.New(slog.NewTextHandler(a.stderr, nil))
	if flags.present && a.watched {
		config.Log = slog.New(slog.DiscardHandler) // it would write over the lab
	}
	if err := a.print(strings.Join(config.Invitation, "\n") + "\n\n"); err != nil {
		return errors.Join(err, listener.Close())
	}
	config.Lesson.Watch(ctx)
	server := classroom.New(listener, config)
	if !flags.present {
		return failure(server.Serve(ctx))
	}
	ctx, end := context.WithCancel(ctx)
	served := make(chan error, 1)
	go func() {
		served <- server.Serve(ctx)
		end()
	}()
	err = server.Present(ctx, look)
	end()
	if err := cmp.Or(err, <-served); err != nil {
		return failure(err)
	}
	farewell := "the class has ended"
	if flags.results != "" {
		farewell += ", and its results are in " + flags.results
	}
	a.tell(farewell)
	return nil
}
