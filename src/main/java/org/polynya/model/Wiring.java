package org.polynya.model;

/**
 * Connects one package to the model. Its constructor declares and reads the package's settings, and does no more:
 * it also runs against empty settings, to list them.
 */
interface Wiring {
    /** May change the height of the sea floor, which is given for every column, before the grid is built. */
    default void shapeBottom(double[] bottom) {}

    /** Runs once the grid and the ocean's state exist, before anything is derived from the grid's masks. */
    default void prepare(Assembly assembly) {}

    /** Builds the package and attaches it. Packages are installed in the order of {@link Setup}. */
    void install(Assembly assembly);
}
