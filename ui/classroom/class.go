package classroom

import (
	"slices"
	"sync"

	"boxcar/ui"
)

// class knows who is in the lab, and passes the teacher's board to those who follow.
// It never waits for anyone: a member is only nudged, and then reads the latest.
type class struct {
	lock     sync.Mutex
	students []*member
	teachers []*member // the latest to come leads, so one who reconnects is not stuck behind a dead link
}

type member struct {
	teacher, follows bool
	board            *ui.Board // a teacher's latest
	news             chan struct{}
}

func (m *member) nudge() {
	select {
	case m.news <- struct{}{}:
	default:
	}
}

func nudge(members []*member) {
	for _, m := range members {
		m.nudge()
	}
}

func (c *class) join(teacher, follows bool) *member {
	c.lock.Lock()
	defer c.lock.Unlock()
	m := &member{teacher: teacher, follows: follows, news: make(chan struct{}, 1)}
	if teacher {
		m.board = c.board()
		c.teachers = append(c.teachers, m)
	} else {
		c.students = append(c.students, m)
	}
	m.nudge()
	nudge(c.teachers)
	return m
}

func (c *class) leave(m *member) {
	c.lock.Lock()
	defer c.lock.Unlock()
	isLeaving := func(other *member) bool { return other == m }
	c.students, c.teachers = slices.DeleteFunc(c.students, isLeaving), slices.DeleteFunc(c.teachers, isLeaving)
	if nudge(c.teachers); m.teacher {
		nudge(c.students)
	}
}

func (c *class) board() *ui.Board {
	if len(c.teachers) == 0 {
		return nil
	}
	return c.teachers[len(c.teachers)-1].board
}

func (c *class) share(teacher *member, board *ui.Board) {
	c.lock.Lock()
	defer c.lock.Unlock()
	before := c.board()
	if teacher.board = board; c.board() == before {
		return
	}
	for _, student := range c.students {
		// Those who explore need only hear that a teacher has come.
		if student.follows || before == nil {
			student.nudge()
		}
	}
}

func (c *class) follow(student *member, follows bool) {
	c.lock.Lock()
	defer c.lock.Unlock()
	student.follows = follows
	student.nudge()
	nudge(c.teachers)
}

func (c *class) bulletin(m *member) ui.Bulletin {
	c.lock.Lock()
	defer c.lock.Unlock()
	if !m.teacher {
		return ui.Bulletin{Board: c.board()}
	}
	b := ui.Bulletin{Leading: slices.Index(c.teachers, m) == len(c.teachers)-1, Connected: len(c.students)}
	for _, student := range c.students {
		if student.follows {
			b.Following++
		}
	}
	return b
}

// attends reports whether a member is there without pressing keys: teaching, or following.
func (c *class) attends(m *member) bool {
	c.lock.Lock()
	defer c.lock.Unlock()
	return m.teacher || m.follows && c.board() != nil
}
