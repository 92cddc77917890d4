package org.polynya.mixing.pwp;

import org.polynya.seawater.Eos80;

/** The densities that a column's water would have at the surface, by EOS-80. */
final class SurfaceDensity implements Stratification {
    final double[] values;
    private final WaterColumn column;

    SurfaceDensity(WaterColumn column) {
        this.column = column;
        values = new double[column.levels];
    }

    @Override
    public double excess(int upper, int lower) {
        return values[lower] - values[upper];
    }

    @Override
    public double density(int k) {
        return values[k];
    }

    @Override
    public void changed(int first, int last) {
        double[] t = column.temperature;
        double[] s = column.salinity;
        for (int k = first; k <= last; k++) {
            values[k] = k > first && t[k] == t[k - 1] && s[k] == s[k - 1] ? values[k - 1] : Eos80.density(t[k], s[k]);
        }
    }
}
