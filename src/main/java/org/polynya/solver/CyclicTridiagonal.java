package org.polynya.solver;

/** Solves tridiagonal systems whose last unknown is the neighbour of the first. It does not pivot. */
public final class CyclicTridiagonal {
    private final double[] ratio;

    /** How each unknown answers to the last one. */
    private final double[] response;

    /** For systems of at most {@code capacity} unknowns. */
    public CyclicTridiagonal(int capacity) {
        ratio = new double[capacity];
        response = new double[capacity];
    }

    /** Replaces the right-hand side {@code x} by the solution. The system lies at {@code start + n * step} in each array. */
    public void solve(double[] lower, double[] diagonal, double[] upper, double[] x, int start, int step, int count) {
        int last = start + (count - 1) * step;
        if (count == 1) {
            x[last] /= lower[last] + diagonal[last] + upper[last];
            return;
        }
        for (int n = 0, p = start; n < count - 1; n++, p += step) {
            double pivot = diagonal[p] - (n == 0 ? 0 : lower[p] * ratio[n - 1]);
            ratio[n] = upper[p] / pivot;
            x[p] = (x[p] - (n == 0 ? 0 : lower[p] * x[p - step])) / pivot;
            response[n] = -lower[p] * (n == 0 ? 1 : response[n - 1]) / pivot;
        }
        response[count - 2] -= ratio[count - 2];
        for (int n = count - 3, p = last - 2 * step; n >= 0; n--, p -= step) {
            x[p] -= ratio[n] * x[p + step];
            response[n] -= ratio[n] * response[n + 1];
        }
        x[last] = (x[last] - lower[last] * x[last - step] - upper[last] * x[start])
                / (diagonal[last] + lower[last] * response[count - 2] + upper[last] * response[0]);
        for (int n = 0, p = start; n < count - 1; n++, p += step) {
            x[p] += response[n] * x[last];
        }
    }
}
