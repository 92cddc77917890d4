package org.polynya.seawater;

import org.polynya.parallel.Tile;

/** The density of sea water. */
public interface EquationOfState {
    /**
     * The density less the Boussinesq reference, kg/m3, that water would have at the pressure of level {@code k}.
     *
     * @param theta potential temperature, degC
     */
    void densityAnomaly(Tile tile, int k, double[] theta, double[] salt, double[] out, int from, int to);
}
