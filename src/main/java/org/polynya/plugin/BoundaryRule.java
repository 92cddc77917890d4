package org.polynya.plugin;

/** A value on an open boundary. It must depend on its arguments alone: times are not asked for in order. */
@FunctionalInterface
public interface BoundaryRule {
    /**
     * The value for boundary cell (i, j, k) at a model time in seconds. The velocity across the boundary holds at the
     * face between that cell and the interior.
     */
    double at(int i, int j, int k, double time);
}
