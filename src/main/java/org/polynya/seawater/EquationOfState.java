package org.polynya.seawater;

import org.polynya.parallel.Tile;

/** The density of sea water. Its methods are called inside a tile task. */
public interface EquationOfState {
    /**
     * The density less the Boussinesq reference, kg/m3, that water would have at the pressure of level {@code k}.
     *
     * @param theta potential temperature, degC
     */
    void densityAnomaly(Tile tile, int k, double[] theta, double[] salt, double[] out, int from, int to);

    /** The derivatives of that density by temperature, kg/(m3 K), and by salinity, kg2/(m3 g). */
    void derivatives(
            Tile tile, int k, double[] theta, double[] salt, double[] byTheta, double[] bySalt, int from, int to);
}
