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

func timeIpopt(grid int) (timing, error) {
	const remedy = "install a C compiler, pkg-config and coinor-libipopt-dev"
	flags, err := output("", "pkg-config", "--cflags", "ipopt")
	if err != nil {
		return timing{}, fmt.Errorf("finding Ipopt: %w: %s", err, remedy)
	}
	folder, err := os.MkdirTemp("", "boxcar-bench")
	if err != nil {
		return timing{}, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	program := filepath.Join(folder, "ipopt")
	if _, err := output(ipoptSource, "cc", append(strings.Fields(flags), "-O2", "-o", program, "-x", "c", "-", "-lipopt")...); err != nil {
		return timing{}, fmt.Errorf("building the Ipopt baseline: %w: %s", err, remedy)
	}
	out, err := output("", program, strconv.Itoa(grid))
	if err != nil {
		return timing{}, fmt.Errorf("running Ipopt: %w", err)
	}
	return parseTiming(out)
}
