"""The paper's Algorithms 1 to 3 in plain vectorised NumPy, standing in for its Matlab.

Usage: vectorised.py car|oscillator dykstra|dr|aac N
Prints the least time of several solves, the iterations and the energy.
"""
import sys
import time

import numpy as np

LAMBDA, ALPHA, BETA, TOL = 0.7466, 1.0, 0.8617, 1e-8


def car(n):
    """The base instance: Euler's end states, corrected by the paper's c1 and c2."""
    h = 1 / n
    t = np.arange(n) * h

    def project(u):
        velocity = 1 + h * np.cumsum(u)
        position = h * (1 + velocity[:-1].sum())
        c1 = 12 * position - 6 * velocity[-1]
        c2 = -6 * position + 2 * velocity[-1]
        return u + c1 * t + c2

    return project, 2.5, h, TOL


def oscillator(n):
    """x'' = -x + u from (0, 1) to rest in one period, with u held on each step."""
    h = 2 * np.pi / n
    left = 2 * np.pi - np.arange(n + 1) * h
    g = np.array([np.diff(np.cos(left)), -np.diff(np.sin(left))])
    q, r = np.linalg.qr(g.T)
    q, target = np.ascontiguousarray(q.T), np.linalg.solve(r.T, [0, -1])
    # The tolerance scales with the size of a control that is smaller than 1.
    return lambda u: u + (target - q @ u) @ q, 0.26, h, TOL * 0.26


def solve(system, method, n):
    project, bound, h, tol = system(n)
    start = time.perf_counter()
    u, q, k = np.zeros(n), np.zeros(n), 0
    while True:
        k += 1
        if method == "dykstra":
            shifted = u + q
            tilde = np.clip(shifted, -bound, bound)
            new, q = project(tilde), shifted - tilde
        elif method == "dr":
            tilde = np.clip(LAMBDA * u, -bound, bound)
            new = u + project(2 * tilde - u) - tilde
        else:
            tilde = np.clip(u, -bound, bound)
            new = u + 2 * ALPHA * BETA * (project(2 * BETA * tilde - u) - tilde)
        step, u = np.abs(new - u).max(), new
        if step <= tol:
            return time.perf_counter() - start, k, h * (tilde @ tilde) / 2


def main():
    system, method, n = {"car": car, "oscillator": oscillator}[sys.argv[1]], sys.argv[2], int(sys.argv[3])
    runs = []
    while len(runs) < 2 or sum(run[0] for run in runs) < 1:
        runs.append(solve(system, method, n))
    print(*min(runs))


main()
