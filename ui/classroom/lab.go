package classroom

import (
	"context"
	"errors"
	"fmt"
	"time"

	"boxcar/ui"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/terminal"
)

// escapeTime allows for a packet that is lost and sent again.
const escapeTime = 300 * time.Millisecond

var errBroken = errors.New("this visit ended on a fault in boxcar, which is in the server's log: join again")

// Lab runs the lab on the visitor's terminal. A student who asks for a scene of their
// own does not follow the teacher at first.
func (v *Visit) Lab(ctx context.Context, s scene.Scene, ownScene bool) error {
	if !v.Terminal {
		return errors.New("the lab needs a terminal: add -t to ssh")
	}
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	seat := ui.Seat{Teacher: v.teacher, Follows: !v.teacher && !ownScene, Login: Login(v.session.LocalAddr())}
	me := v.server.class.join(seat.Teacher, seat.Follows)
	defer v.server.class.leave(me)
	go v.watchIdle(ctx, me, end)

	lab := ui.Config{Scene: s, Start: v.Start, Seat: &seat}
	err := v.server.runLab(ctx, lab, me, &terminal.Terminal{
		Keys: v.keyboard.take(), EscapeTime: escapeTime, Screen: v.Stdout, Sizes: v.sizes, Ping: v.ping,
		DrawSlots: v.server.drawSlots, Environ: append(v.session.Environ(), "TERM="+v.term),
	})
	crash, crashed := errors.AsType[terminal.Crash](err)
	switch {
	case crashed:
		v.server.logFor(v.session.Context()).Error("panic", "cause", crash.Report)
		return errBroken
	case errors.Is(err, errEnded):
		_, _ = fmt.Fprintln(v.Stderr, "The class has ended.")
		return nil
	case left(err):
		return nil
	}
	return err
}

// Lesson returns a lesson as this visitor may have it. While a teacher is present, a student gets no answer
// that has not been revealed.
func (v *Visit) Lesson(l *lesson.Lesson) *lesson.Lesson {
	if v.teacher {
		return l
	}
	return l.Concealed(func(step int) bool { return !v.server.room.Withholds(l, step) })
}

// Present runs the teacher's lab on the server's own terminal.
func (s *Server) Present(ctx context.Context, look scene.Look) error {
	own, release, err := terminal.Local()
	if err != nil {
		return err
	}
	defer release()
	own.SuspendKey = false // it would stop the whole class
	start := s.config.Scene
	start.Look = look
	me := s.class.join(true, false)
	defer s.class.leave(me)
	err = s.runLab(ctx, ui.Config{Scene: start, Seat: &ui.Seat{Teacher: true}}, me, own)
	if left(err) {
		return nil
	}
	return err
}

// left reports whether a lab ended because its user went away, which is no failure.
func left(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, terminal.ErrGone)
}

// runLab completes a lab's configuration with what the class shares, and runs the lab.
func (s *Server) runLab(ctx context.Context, lab ui.Config, me *member, on *terminal.Terminal) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	seat := lab.Seat
	seat.Base = s.config.Scene
	seat.Invitation = s.config.Invitation
	seat.Share = func(board *ui.Board) { s.class.share(me, board) }
	seat.Follow = func(follows bool) { s.class.follow(me, follows) }
	seat.Recall = s.class.recall
	seat.Room = s.room
	if lab.Start.Step == 0 && (seat.Teacher || seat.Follows) {
		lab.Start = s.start()
	}
	lab.Lesson = s.config.Lesson
	lab.Renderer = on.Renderer()
	lab.Pool = s.pool
	lab.Patience = timeLimit
	return ui.New(ctx, lab).Run(ctx, on, me.news)
}

// start returns the step that the class opens on. Once the lesson has been saved, that is the step as it now stands.
func (s *Server) start() lesson.Start {
	latest := s.config.Lesson.Latest().Lesson
	if s.config.Start.Step == 0 || latest == s.config.Lesson {
		return s.config.Start
	}
	step := latest.Find(s.config.Lesson, s.config.Start.Step)
	return lesson.Start{Step: step, Scene: latest.Steps[step-1].Opening}
}

// watchIdle ends a visit that has gone too long without a key. Frames do not count, or
// a run that plays would keep its seat for ever.
func (v *Visit) watchIdle(ctx context.Context, me *member, end func(error)) {
	idle := v.server.config.Idle
	if idle == 0 {
		return
	}
	checks := time.NewTicker(idle / 10)
	defer checks.Stop()
	for active := time.Now(); time.Since(active) < idle; {
		select {
		case <-ctx.Done():
			return
		case <-checks.C:
		}
		if v.keyboard.pressed.Swap(false) || v.server.class.attends(me) {
			active = time.Now()
		}
	}
	end(fmt.Errorf("you were idle for %v, so your seat is free again: join again when you like", idle))
}
