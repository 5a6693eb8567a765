package solver_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"boxcar/solver"
)

// What the first release exported, with its types. If this stops compiling, so do users' programs.
var _ = struct {
	base     func() solver.Settings
	methods  func() []solver.Method
	starts   func() []solver.Start
	newRun   func(solver.Settings) (*solver.Run, error)
	newPool  func(int) *solver.Pool
	run      releasedRun
	pool     releasedPool
	settings releasedSettings
	iterate  releasedIterate
	method   releasedMethod
	adjoints func(*solver.Reference, int) [][]float64
}{
	solver.Base, solver.Methods, solver.Starts, solver.NewRun, solver.NewPool,
	&solver.Run{}, &solver.Pool{}, solver.Settings{}, solver.Curve{}, solver.Direct, (*solver.Reference).Adjoints,
}

type releasedRun interface {
	With(solver.Settings) (*solver.Run, error)
	Step() bool
	Stride(int) bool
	Finish() solver.Status
	Done() bool
	Status() solver.Status
	K() int
	Size() int
	Settings() solver.Settings
	Tolerance() float64
	LastStep() float64
	Control() solver.Iterate
	Governing() solver.Iterate
	Best() (solver.Iterate, int)
	Errors() (float64, float64)
	Adjoints(int) [][]float64
	Moves() []solver.Move
	Reference() *solver.Reference
	Feasibility() solver.Feasibility
	Prediction() solver.Prediction
}

type releasedPool interface {
	Turn(context.Context, func()) error
	Each(context.Context, int, func(context.Context, int) error) error
	Finish(context.Context, *solver.Run) error
	Count(context.Context, *solver.Run, solver.Settings, float64) (solver.Count, error)
	Spikes(context.Context, *solver.Run, []solver.Count) ([]solver.Count, error)
}

type releasedSettings interface {
	Validate() error
	IsCar() bool
	Piecewise() bool
	WithParameter(float64) solver.Settings
}

type releasedIterate interface {
	Energy() float64
	Overshoot() float64
	Miss() []float64
	Switches() []float64
	Trace(int) solver.Trace
	Values(int) [][]float64
}

type releasedMethod interface {
	Title() string
	Parameter() solver.Parameter
}

// A program as it was written for the first release. The counts are the paper's.
func Example_firstRelease() {
	settings := solver.Settings{
		Problem: solver.Problem{
			A: [][]float64{{0, 1}, {0, 0}}, B: [][]float64{{0}, {1}}, Horizon: 1,
			From: []float64{0, 1}, To: []float64{0, 0}, Lower: []float64{-2.5}, Upper: []float64{2.5}, Levels: nil,
		},
		Lambda: 0.7466, Alpha: 1, Beta: 0.8617, AutoLambda: false, AutoBeta: false, Start: solver.Zero,
		Grid: 2000, Scheme: solver.Euler, Sampled: false, Tol: 1e-8, MaxIter: 10000,
	}
	for _, method := range solver.Methods()[:3] {
		settings.Method = method
		run, err := solver.NewRun(settings)
		if err != nil {
			log.Fatal(err)
		}
		status := run.Finish()
		fmt.Printf("%s (%s): %v at k = %d\n", method.Title(), method.Parameter(), status, run.K())
		for _, move := range run.Moves() {
			fmt.Printf("  %s\n", move.Formula)
		}
	}
	settings.Beta = 1
	if bad, ok := errors.AsType[*solver.SettingError](settings.Validate()); ok {
		fmt.Println(bad.Setting, bad.Reason)
	}
	fmt.Println(solver.Methods()[3:8], int(solver.Converged), int(solver.Diverged), solver.MostPieces)
	// Output:
	// Dykstra (): converged at k = 530
	//   v = u + q
	//   ũ = P_B(v)
	//   q = v − ũ
	//   û = P_A(ũ)
	//   new u = û
	// Douglas–Rachford (lambda): converged at k = 91
	//   v = λu
	//   ũ = P_B(v)
	//   w = 2ũ − u
	//   û = P_A(w)
	//   new u = u + û − ũ
	// Aragón Artacho–Campoy (beta): converged at k = 64
	//   ũ = P_B(u)
	//   w = 2βũ − u
	//   û = P_A(w)
	//   new u = u + 2αβ(û − ũ)
	// beta must be above 0 and below 1, not 1
	// [dykstra-b dr-b aac-b map direct] 1 5 10000
}
