/* The wall and the regulator, discretised as boxcar does and solved by Ipopt: the control is
 * held on each step, the dynamics are exact, and the states' cost follows the trapezoidal rule.
 *
 * Usage: quadratic wall|regulator N TOLERANCE SOLVES
 * Prints the least time of so many solves, the iterations and the cost.
 *
 * Node i has the variables position, velocity and u, at 3i onwards. The last has no u. */
#include <string.h>

#define NONE 1e20

typedef struct {
  double horizon, from[2], to[2];
  int fixed;
  double q[3], qf[3], r; /* a weight is its entries 11, 21 and 22 */
  double bound, wall;
} Problem;

static const Problem wall = {1, {0, 1}, {0, -1}, 1, {0}, {0}, 1, NONE, 1.0 / 9};
static const Problem regulator = {5, {1, 0}, {0}, 0, {2, 0.5, 1}, {4, 0, 1}, 0.5, 0.8, NONE};

static Problem p;
static int steps;
static double h;

static double weight(int node, int entry) {
  double share = node == 0 || node == steps ? 0.5 : 1;
  return share * h * p.q[entry] + (node == steps ? p.qf[entry] : 0);
}

static Bool gradient(Index n, Number *z, Bool fresh, Number *g, UserDataPtr data) {
  for (int i = 0; i <= steps; i++) {
    g[3 * i] = weight(i, 0) * z[3 * i] + weight(i, 1) * z[3 * i + 1];
    g[3 * i + 1] = weight(i, 1) * z[3 * i] + weight(i, 2) * z[3 * i + 1];
    if (i < steps) g[3 * i + 2] = h * p.r * z[3 * i + 2];
  }
  return TRUE;
}

static Bool cost(Index n, Number *z, Bool fresh, Number *value, UserDataPtr data) {
  *value = 0;
  for (int i = 0; i <= steps; i++) {
    double x = z[3 * i], v = z[3 * i + 1], u = i < steps ? z[3 * i + 2] : 0;
    *value += (weight(i, 0) * x * x + 2 * weight(i, 1) * x * v + weight(i, 2) * v * v + h * p.r * u * u) / 2;
  }
  return TRUE;
}

static Bool dynamics(Index n, Number *z, Bool fresh, Index m, Number *g, UserDataPtr data) {
  for (int i = 0; i < steps; i++, z += 3) {
    g[2 * i] = z[3] - z[0] - h * z[1] - h * h / 2 * z[2];
    g[2 * i + 1] = z[4] - z[1] - h * z[2];
  }
  return TRUE;
}

static Bool jacobian(Index n, Number *z, Bool fresh, Index m, Index count, Index *rows, Index *columns,
                     Number *values, UserDataPtr data) {
  const int at[7] = {3, 0, 1, 2, 4, 1, 2};
  const double entry[7] = {1, -1, -h, -h * h / 2, 1, -1, -h};
  for (int k = 0; k < count; k++) {
    if (values) {
      values[k] = entry[k % 7];
    } else {
      rows[k] = 2 * (k / 7) + (k % 7 >= 4);
      columns[k] = 3 * (k / 7) + at[k % 7];
    }
  }
  return TRUE;
}

/* The inputs' entries come first, so that the wall can leave out the states'. */
static Bool hessian(Index n, Number *z, Bool fresh, Number factor, Index m, Number *multipliers,
                    Bool fresh_multipliers, Index count, Index *rows, Index *columns, Number *values,
                    UserDataPtr data) {
  for (int k = 0; k < count; k++) {
    int node = (k - steps) / 3, entry = (k - steps) % 3;
    if (values) {
      values[k] = factor * (k < steps ? h * p.r : weight(node, entry));
    } else {
      rows[k] = k < steps ? 3 * k + 2 : 3 * node + (entry > 0);
      columns[k] = k < steps ? 3 * k + 2 : 3 * node + (entry > 1);
    }
  }
  return TRUE;
}

static double solve(double tolerance, double *value) {
  int n = 3 * steps + 2, m = 2 * steps;
  double *z = calloc(3 * n + m, sizeof *z), *lower = z + n, *upper = lower + n, *zeros = upper + n;
  for (int k = 0; k < n; k++) {
    upper[k] = k % 3 == 0 ? p.wall : k % 3 == 1 ? NONE : p.bound;
    lower[k] = k % 3 == 2 ? -p.bound : -NONE;
  }
  for (int j = 0; j < 2; j++) {
    lower[j] = upper[j] = p.from[j];
    if (p.fixed) lower[3 * steps + j] = upper[3 * steps + j] = p.to[j];
  }
  int weights = steps + (p.q[0] ? 3 * (steps + 1) : 0);
  IpoptProblem problem = CreateIpoptProblem(n, lower, upper, m, zeros, zeros, 7 * steps, weights, 0, cost, dynamics,
                                            gradient, jacobian, hessian);
  AddIpoptNumOption(problem, "tol", tolerance);
  AddIpoptStrOption(problem, "hessian_constant", "yes");
  AddIpoptStrOption(problem, "jac_c_constant", "yes");
  AddIpoptStrOption(problem, "mu_strategy", "adaptive");
  return timed_solve(problem, z, value);
}

int main(int argc, char **argv) {
  p = strcmp(argv[1], "wall") == 0 ? wall : regulator;
  steps = atoi(argv[2]);
  h = p.horizon / steps;
  double value, least = solve(atof(argv[3]), &value);
  for (int i = 1; i < atoi(argv[4]); i++) {
    double seconds = solve(atof(argv[3]), &value);
    if (seconds < least) least = seconds;
  }
  printf("%.9g %d %.17g\n", least, iterations, value);
}
