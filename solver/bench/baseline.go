package main

import (
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"boxcar/solver"
)

var (
	//go:embed baselines/vectorised.py
	numpySource string
	//go:embed baselines/ipopt.c
	ipoptSource string
	//go:embed baselines/timed.c
	timedSource string
)

// output runs a program, and passes its complaints on.
func output(stdin, program string, args ...string) (string, error) {
	command := exec.Command(program, args...)
	command.Stdin, command.Stderr = strings.NewReader(stdin), os.Stderr
	out, err := command.Output()
	return string(out), err
}

func parseTiming(out string) (t timing, err error) {
	_, err = fmt.Sscan(out, &t.seconds, &t.iterations, &t.energy)
	return t, err
}

func timeNumPy(python, system string, s solver.Settings) (timing, error) {
	out, err := output(numpySource, python, "-", system, string(s.Method), strconv.Itoa(s.Grid))
	if err != nil {
		return timing{}, fmt.Errorf("running NumPy: %w: install python3-numpy, or name another interpreter with -python", err)
	}
	return parseTiming(out)
}

// withIpopt builds a C program against Ipopt, and lets use run it with any arguments.
func withIpopt(source string, use func(run func(args ...string) (timing, error)) error) error {
	const remedy = "install a C compiler, pkg-config and coinor-libipopt-dev"
	flags, err := output("", "pkg-config", "--cflags", "ipopt")
	if err != nil {
		return fmt.Errorf("finding Ipopt: %w: %s", err, remedy)
	}
	folder, err := os.MkdirTemp("", "boxcar-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	program := filepath.Join(folder, "ipopt")
	build := append(strings.Fields(flags), "-O2", "-o", program, "-x", "c", "-", "-lipopt")
	if _, err := output(timedSource+source, "cc", build...); err != nil {
		return fmt.Errorf("building the Ipopt baseline: %w: %s", err, remedy)
	}
	return use(func(args ...string) (timing, error) {
		out, err := output("", program, args...)
		if err != nil {
			return timing{}, fmt.Errorf("running Ipopt: %w", err)
		}
		return parseTiming(out)
	})
}

func timeIpopt(grid int) (t timing, err error) {
	err = withIpopt(ipoptSource, func(run func(...string) (timing, error)) error {
		t, err = run(strconv.Itoa(grid))
		return err
	})
	return t, err
}
