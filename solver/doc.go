// Package solver finds the control of least energy that steers a linear system
// between two states while it stays within bounds, by projection methods.
//
// The controls that reach the target form an affine set A, and those within the
// bounds a box B. The solution is the point of both that is nearest to zero, and
// each method finds it by projecting onto one set and then the other. The methods
// and the car, a double integrator, follow Bauschke, Burachik and Kaya,
// "Constraint Splitting and Projection Methods for Optimal Control of Double
// Integrator", which is "the paper" below.
//
// [Solve] is the one-call way in. To watch a method, start from [Base], change what you
// need, and step a [Run]. [Settings.WithFormula] runs a method of your own.
//
// A run is a pure function of its [Settings]. Its verdict is a [Verdict], not an error:
// errors are for settings that make no sense. A figure that does not exist is NaN.
package solver
