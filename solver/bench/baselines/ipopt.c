/* The base instance, discretised by Euler's method and solved by Ipopt at the
 * paper's tolerance of 1e-14.
 *
 * Usage: ipopt N
 * Prints the least time of three solves, the iterations and the energy.
 *
 * The variables are u[0..N), position[0..N] and velocity[0..N], in that order. */

static int steps;
static double h;

static int position(int i) { return steps + i; }
static int velocity(int i) { return 2 * steps + 1 + i; }

static Bool energy(Index n, Number *x, Bool fresh, Number *value, UserDataPtr data) {
  *value = 0;
  for (int i = 0; i < steps; i++) *value += h * x[i] * x[i] / 2;
  return TRUE;
}

static Bool gradient(Index n, Number *x, Bool fresh, Number *g, UserDataPtr data) {
  for (int i = 0; i < n; i++) g[i] = i < steps ? h * x[i] : 0;
  return TRUE;
}

static Bool dynamics(Index n, Number *x, Bool fresh, Index m, Number *g, UserDataPtr data) {
  for (int i = 0; i < steps; i++) {
    g[2 * i] = x[position(i + 1)] - x[position(i)] - h * x[velocity(i)];
    g[2 * i + 1] = x[velocity(i + 1)] - x[velocity(i)] - h * x[i];
  }
  return TRUE;
}

static Bool jacobian(Index n, Number *x, Bool fresh, Index m, Index count, Index *rows, Index *columns,
                     Number *values, UserDataPtr data) {
  for (int i = 0; i < steps; i++) {
    int at[6] = {position(i + 1), position(i), velocity(i), velocity(i + 1), velocity(i), i};
    double entry[3] = {1, -1, -h};
    for (int j = 0; j < 6; j++) {
      if (values) {
        values[6 * i + j] = entry[j % 3];
      } else {
        rows[6 * i + j] = 2 * i + j / 3;
        columns[6 * i + j] = at[j];
      }
    }
  }
  return TRUE;
}

static Bool hessian(Index n, Number *x, Bool fresh, Number weight, Index m, Number *multipliers,
                    Bool fresh_multipliers, Index count, Index *rows, Index *columns, Number *values,
                    UserDataPtr data) {
  for (int i = 0; i < steps; i++) {
    if (values) {
      values[i] = weight * h;
    } else {
      rows[i] = columns[i] = i;
    }
  }
  return TRUE;
}

static double solve(double *value) {
  int n = 3 * steps + 2, m = 2 * steps;
  double *x = calloc(3 * n + m, sizeof *x), *lower = x + n, *upper = lower + n, *zeros = upper + n;
  for (int i = 0; i < n; i++) {
    upper[i] = i < steps ? 2.5 : 1e20;
    lower[i] = -upper[i];
  }
  int ends[4] = {position(0), position(steps), velocity(steps), velocity(0)};
  for (int j = 0; j < 4; j++) lower[ends[j]] = upper[ends[j]] = j == 3;

  IpoptProblem problem = CreateIpoptProblem(n, lower, upper, m, zeros, zeros, 6 * steps, steps, 0, energy, dynamics,
                                            gradient, jacobian, hessian);
  AddIpoptNumOption(problem, "tol", 1e-14);
  return timed_solve(problem, x, value);
}

int main(int argc, char **argv) {
  steps = atoi(argv[1]);
  h = 1.0 / steps;
  double value, least = solve(&value);
  for (int i = 0; i < 2; i++) {
    double seconds = solve(&value);
    if (seconds < least) least = seconds;
  }
  printf("%.9g %d %.17g\n", least, iterations, value);
}
