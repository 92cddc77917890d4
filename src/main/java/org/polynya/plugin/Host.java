package org.polynya.plugin;

/** The model as a plug-in sees it. Indices count from 0 over the whole grid, and level 0 is at the surface. */
public interface Host {
    int nx();

    int ny();

    int nz();

    /** The x of a cell's centre, in metres or in degrees east. */
    double x(int i, int j);

    /** The y of a cell's centre, in metres or in degrees north. */
    double y(int i, int j);

    /** The height of a level's centre, m; negative below sea level. */
    double z(int k);

    /** A cell's length in x, m. */
    double dx(int i, int j);

    /** A cell's length in y, m. */
    double dy(int i, int j);

    /** A level's thickness, m. */
    double dz(int k);

    /** The depth of a column at rest, m; 0 on land. */
    double depth(int i, int j);

    /** The Coriolis parameter at a cell's centre, 1/s. */
    double coriolis(int i, int j);

    /** The setting gravity, m/s2. */
    double gravity();

    /** The setting rhoConst, kg/m3. */
    double referenceDensity();

    /** The setting tAlpha, 1/K. */
    double thermalExpansion();

    /** The setting tRef, degC. */
    double referenceTheta(int k);

    /** The setting sRef, g/kg. */
    double referenceSalt(int k);

    /** Gives a variable's values on an open boundary. They act as those of a file do; a file, if named, wins. */
    void prescribe(Edge edge, Variable variable, BoundaryRule rule);

    /** Adds a forcing term to U, V, THETA, SALT or a passive tracer. */
    void addTendency(Variable variable, TendencyRule rule);
}
