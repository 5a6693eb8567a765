package classroom

import (
	"slices"
	"sync"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui"
	"boxcar/ui/internal/terminal"
)

// class knows who is in the lab, and passes the teacher's board to those who follow.
// It never waits for anyone: a bulletin that has not been read is replaced by the next.
type class struct {
	lock     sync.Mutex
	students []*member
	teachers []*member // the latest to come leads, so one who reconnects is not stuck behind a dead link
}

type member struct {
	teacher, follows bool
	board            *ui.Board // a teacher's latest
	recalls          int       // of a student, so far
	news             chan tea.Msg
}

func (c *class) join(teacher, follows bool) *member {
	c.lock.Lock()
	defer c.lock.Unlock()
	m := &member{teacher: teacher, follows: follows, news: make(chan tea.Msg, 1)}
	if teacher {
		m.board = c.board()
		c.teachers = append(c.teachers, m)
	} else {
		c.students = append(c.students, m)
		c.tellStudents(m)
	}
	c.tellTeachers()
	return m
}

func (c *class) leave(m *member) {
	c.lock.Lock()
	defer c.lock.Unlock()
	isLeaving := func(other *member) bool { return other == m }
	c.students = slices.DeleteFunc(c.students, isLeaving)
	c.teachers = slices.DeleteFunc(c.teachers, isLeaving)
	c.tellTeachers()
	if m.teacher {
		c.tellStudents(c.students...)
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
	teacher.board = board
	if c.board() == before {
		return
	}
	for _, student := range c.students {
		if student.follows || board.Concerns(before) {
			c.tellStudents(student)
		}
	}
}

func (c *class) follow(student *member, follows bool) {
	c.lock.Lock()
	defer c.lock.Unlock()
	student.follows = follows
	c.tellStudents(student)
	c.tellTeachers()
}

// recall calls the students back. Each then says that it follows.
func (c *class) recall() {
	c.lock.Lock()
	defer c.lock.Unlock()
	for _, student := range c.students {
		student.recalls++
	}
	c.tellStudents(c.students...)
}

func (c *class) tellStudents(students ...*member) {
	for _, student := range students {
		terminal.Offer[tea.Msg](student.news, ui.Bulletin{Board: c.board(), Recalls: student.recalls})
	}
}

func (c *class) tellTeachers() {
	bulletin := ui.Bulletin{Connected: len(c.students)}
	for _, student := range c.students {
		if student.follows {
			bulletin.Following++
		}
	}
	for i, teacher := range c.teachers {
		bulletin.Leading = i == len(c.teachers)-1
		terminal.Offer[tea.Msg](teacher.news, bulletin)
	}
}

// refresh makes the teachers draw again, because something in the room has changed.
func (c *class) refresh() {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.tellTeachers()
}

// attends reports whether a member is there without pressing keys: teaching, or following.
func (c *class) attends(m *member) bool {
	c.lock.Lock()
	defer c.lock.Unlock()
	return m.teacher || m.follows && c.board() != nil
}
