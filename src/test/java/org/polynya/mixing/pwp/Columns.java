package org.polynya.mixing.pwp;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.polynya.config.Problems;
import org.polynya.config.RunFolders;
import org.polynya.config.Settings;
import org.polynya.experiments.SetupFolder;
import org.polynya.io.Precision;

/** Runs the column tool for tests. */
final class Columns {
    static final String STILL_AIR = "0,0,0,0,0,0,0";

    private Columns() {}

    /** Each setting is {@code NAME=VALUE}. */
    static PwpSettings settings(Path folder, String... given) {
        Settings namelists = new Settings(
                new RunFolders(List.of(folder)),
                Stream.of(given).map(setting -> "data.pwp:" + setting).toList());
        PwpSettings settings = new PwpSettings(namelists, PwpSettings.FILE);
        namelists.reportUnknown();
        namelists.problems().throwIfAny();
        return settings;
    }

    static ColumnHistory run(Path met, Path profile, PwpSettings settings) {
        return ColumnModel.run(
                settings,
                new ColumnForcing(met, settings, new Problems()),
                new ColumnProfile(profile, settings, new Problems()));
    }

    /** {@code fluxes} are sw, lw, qlat, qsens, tx, ty and precip; {@code profile} has rows of z, t, s and dye. */
    static ColumnHistory steady(Path folder, double days, String fluxes, String profile, String... given) {
        new SetupFolder(folder, Precision.DOUBLE)
                .text("met.csv", "time,sw,lw,qlat,qsens,tx,ty,precip\n0," + fluxes + "\n" + days + "," + fluxes)
                .text("profile.csv", "z,t,s,dye\n" + profile);
        return run(folder.resolve("met.csv"), folder.resolve("profile.csv"), settings(folder, given));
    }

    static double[] last(ColumnHistory.Section section) {
        return section.values()[section.values().length - 1];
    }

    /** The growth of a quantity's sum over levels through the run. */
    static double gain(ColumnHistory.Section section) {
        return Arrays.stream(last(section)).sum()
                - Arrays.stream(section.values()[0]).sum();
    }
}
