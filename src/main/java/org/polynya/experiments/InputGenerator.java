package org.polynya.experiments;

import java.nio.file.Path;
import org.polynya.config.InputException;

/**
 * Writes the binary inputs of one experiment in {@code verification/}. Use {@link StrictMath}, so that the files are the same on every machine.
 */
public interface InputGenerator {
    /** Writes into {@code experiment/input}, and into the folders of variants if they have files of their own. */
    void write(Path experiment);

    /** The generator of the experiment with this name. */
    static InputGenerator of(String experiment) {
        return switch (experiment) {
            case "bulk_storm" -> new BulkStormInputs();
            case "cyclone_over_ice" -> new CycloneOverIceInputs();
            case "dome" -> new DomeInputs();
            case "exp4" -> new Exp4Inputs();
            case "forced_sea" -> new ForcedSeaInputs();
            case "ice_stream" -> new IceStreamInputs();
            case "internal_wave" -> new InternalWaveInputs();
            case "lab_sea_ideal" -> new LabSeaIdealInputs();
            case "pwp_column" -> new PwpColumnInputs();
            case "river_plume" -> new RiverPlumeInputs();
            case "tidal_bay" -> new TidalBayInputs();
            case "wind_gyre" -> new WindGyreInputs();
            case "winter_front" -> new WinterFrontInputs();
            case "winton_polynya" -> new WintonPolynyaInputs();
            default -> throw new InputException(experiment + ": this experiment has no generator");
        };
    }
}
