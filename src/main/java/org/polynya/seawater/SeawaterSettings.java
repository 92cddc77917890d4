package org.polynya.seawater;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.polynya.config.Group;
import org.polynya.config.Indexed;
import org.polynya.config.InputFile;
import org.polynya.config.Settings;
import org.polynya.grid.GridFiles;
import org.polynya.grid.Levels;

/** The choice of equation of state, and the reference state. */
public final class SeawaterSettings {
    /** Acceleration of gravity, m/s2. */
    public final double gravity;

    /** The Boussinesq reference density, kg/m3. */
    public final double density;

    public final double freshWaterDensity;

    /** Specific heat, J/(kg K). */
    public final double heatCapacity;

    /** 0 degC in kelvin. */
    public final double celsiusZero;

    /** Reference potential temperature of each level, degC. */
    public final double[] theta;

    public final double[] salt;

    private final String kind;
    private final double linearDensity;
    private final double expansion;
    private final double contraction;
    private final double surfacePressure;

    public SeawaterSettings(Settings settings, int levels, GridFiles files) {
        Group group = settings.group("data", "PARM01");
        gravity = group.real("gravity", "m/s2", "Acceleration of gravity")
                .positive()
                .or(9.81);
        linearDensity = group.real("rhoNil", "kg/m3", "Reference density of the linear equation of state")
                .positive()
                .or(999.8);
        density = group.real("rhoConst", "kg/m3", "Boussinesq reference density")
                .positive()
                .or(linearDensity, "rhoNil");
        freshWaterDensity = group.real("rhoConstFresh", "kg/m3", "Density of fresh water")
                .positive()
                .or(density, "rhoConst");
        heatCapacity = group.real("HeatCapacity_Cp", "J/(kg K)", "Specific heat of sea water")
                .positive()
                .or(3994.0);
        celsiusZero = group.real("celsius2K", "K", "0 degC in kelvin").or(273.15);
        kind = group.text("eosType", "Equation of state")
                .oneOf(List.of("LINEAR", "JMD95Z"))
                .or("LINEAR");
        expansion = group.real("tAlpha", "1/K", "Thermal expansion in the linear equation of state")
                .or(2e-4);
        contraction = group.real("sBeta", "kg/g", "Haline contraction in the linear equation of state")
                .or(7.4e-4);
        surfacePressure = group.real("surf_pRef", "Pa", "Air pressure at the surface, for the equation of state")
                .or(101325.0);
        group.integer("selectP_inEOS_Zc", "Pressure in the equation of state").refuseUnless(0);
        theta = referenceProfile(group, "tRef", "degC", "potential temperature", 20, levels, files);
        salt = referenceProfile(group, "sRef", "g/kg", "salinity", 30, levels, files);
    }

    private static double[] referenceProfile(
            Group group, String name, String unit, String what, double fallback, int levels, GridFiles files) {
        Indexed<Double> listed = group.real(name, unit, "Reference " + what + " of each level")
                .vector("that of the level above; " + fallback + " at the top");
        Optional<InputFile> file = group.inputFile(name + "File", unit, "File of the values of " + name);
        if (listed.size() > levels && levels > 1) {
            group.reject(name, "has " + listed.size() + " values, but the grid has " + levels + " levels");
        }
        double[] profile = new double[levels];
        Arrays.setAll(profile, k -> listed.get(k, k == 0 ? fallback : profile[k - 1]));
        if (file.isPresent() && !listed.isEmpty()) {
            group.reject(name + "File", "contradicts " + name + "; give the profile in one way");
        }
        return file.map(found -> files.map(found, levels, 1, 0)).orElse(profile);
    }

    public EquationOfState equationOfState(Levels levels) {
        if (kind.equals("LINEAR")) {
            return new LinearDensity(linearDensity, density, expansion, contraction, theta, salt);
        }
        double[] pressure = new double[levels.count];
        Arrays.setAll(
                pressure, k -> density * (levels.face[0] - levels.centre[k]) * gravity + (surfacePressure - 101325));
        return new JackettMcDougall(pressure, density);
    }
}
