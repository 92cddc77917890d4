package org.polynya.plugin;

/** An added rate of change. It must depend on its arguments alone: several threads call it at once. */
@FunctionalInterface
public interface TendencyRule {
    /** The model's state in one cell. It is valid only during the call that receives it. */
    @FunctionalInterface
    interface Cell {
        double value(Variable variable);
    }

    /** The rate per second in wet cell (i, j, k). The time, in seconds, and the state are those at the start of the step. */
    double at(int i, int j, int k, double time, Cell cell);
}
