//go:build unix

// Record plays the real boxcar on a pseudo-terminal, and saves what it shows as the README's
// animation and pictures. Run it from the top of the project: go run ./ui/internal/record
package main

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/gif"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"

	"boxcar/ui/internal/draw/figure"
)

const (
	columns, rows = 100, 30
	settle        = 250 * time.Millisecond // after a key, before its picture is taken
)

// shot presses a key a number of times, and shows each result for a time in hundredths of a second.
type shot struct {
	key         string
	times, hold int
	still       string // if the last picture is to be kept too, its file
}

func script() []shot {
	return []shot{
		{key: "n", times: 1, hold: 80},
		{key: "n", times: 14, hold: 15},
		{key: "e", times: 1, hold: 150},
		{key: "3", times: 1, hold: 350, still: "compare.png"},
		{key: ">", times: 6, hold: 35},
		{key: "6rM", times: 1, hold: 80},
		{key: "n", times: 20, hold: 18},
		{key: "", times: 1, hold: 150},
		{key: "mr", times: 1, hold: 60},
		{key: "n", times: 30, hold: 12},
		{key: "", times: 1, hold: 250, still: "geometry.png"},
	}
}

func main() {
	if err := record(); err != nil {
		fmt.Fprintln(os.Stderr, "record:", err)
		os.Exit(1)
	}
}

func record() error {
	folder, err := os.MkdirTemp("", "boxcar-record")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	binary := filepath.Join(folder, "boxcar")
	if output, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: run this from the top of the project\n%s", err, output)
	}
	lab := exec.Command(binary, "--paused")
	lab.Env = []string{"TERM=xterm-256color", "LANG=C.UTF-8"}
	window, err := pty.StartWithSize(lab, &pty.Winsize{Cols: columns, Rows: rows})
	if err != nil {
		return err
	}
	err = film(window)
	_, quitErr := window.WriteString("\x03")
	return errors.Join(err, quitErr, lab.Wait(), window.Close())
}

func film(window *os.File) error {
	terminal := vt.NewSafeEmulator(columns, rows)
	go func() { _, _ = io.Copy(terminal, window) }()
	go func() { _, _ = io.Copy(window, terminal) }()
	p, err := newPainter()
	if err != nil {
		return err
	}
	time.Sleep(time.Second)
	var movie gif.GIF
	var shown *image.Paletted
	for _, s := range script() {
		for range s.times {
			if _, err := window.WriteString(s.key); err != nil {
				return err
			}
			time.Sleep(settle)
			frame := p.paint(terminal)
			movie.Image = append(movie.Image, figure.Changes(shown, frame))
			movie.Delay = append(movie.Delay, s.hold)
			shown = frame
		}
		if s.still != "" {
			if err := save(s.still, func(w io.Writer) error { return png.Encode(w, shown) }); err != nil {
				return err
			}
		}
	}
	return save("demo.gif", func(w io.Writer) error { return gif.EncodeAll(w, &movie) })
}

func save(name string, encode func(io.Writer) error) error {
	var data bytes.Buffer
	if err := encode(&data); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join("docs", name), data.Bytes(), 0o666)
}
