/* What the Ipopt baselines share. It is compiled in front of each. */
#include <IpStdCInterface.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static int iterations;

static Bool count_iteration(Index mode, Index k, Number value, Number primal, Number dual, Number mu, Number norm,
                            Number regularisation, Number dual_step, Number primal_step, Index trials,
                            UserDataPtr data) {
  iterations = k;
  return TRUE;
}

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + t.tv_nsec / 1e9;
}

/* Solves the problem from x, frees both, and returns the seconds that it took. */
static double timed_solve(IpoptProblem problem, double *x, double *value) {
  AddIpoptIntOption(problem, "print_level", 0);
  AddIpoptStrOption(problem, "sb", "yes");
  SetIntermediateCallback(problem, count_iteration);
  double start = now();
  int status = IpoptSolve(problem, x, NULL, value, NULL, NULL, NULL, NULL);
  double seconds = now() - start;
  if (status != Solve_Succeeded && status != Solved_To_Acceptable_Level) {
    fprintf(stderr, "Ipopt ended with status %d\n", status);
    exit(1);
  }
  FreeIpoptProblem(problem);
  free(x);
  return seconds;
}
