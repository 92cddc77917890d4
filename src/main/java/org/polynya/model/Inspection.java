package org.polynya.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polynya.config.InputException;
import org.polynya.config.Problems;
import org.polynya.coupling.CommonSettings;
import org.polynya.coupling.Feature;
import org.polynya.io.FileSurvey;
import org.polynya.parallel.Tiling;
import org.polynya.time.ModelCalendar;
import org.polynya.time.TimeSettings;

/**
 * Everything that can be learnt of a set-up short of stepping it.
 *
 * @param overview the grid, the span of the run, the packages and the memory, one line each
 * @param preflight empty if the model could not be assembled
 */
public record Inspection(
        List<String> overview,
        List<FileSurvey> files,
        Optional<Preflight> preflight,
        List<String> warnings,
        List<String> errors) {
    /** Goes on past faults as far as it can, so that they are all found in one go. */
    public static Inspection of(RunRequest request) {
        Setup setup = Setup.readLeniently(request);
        CommonSettings common = setup.common;
        Problems problems = common.namelists.problems();
        boolean sound = problems.errors().isEmpty();
        List<String> overview = new ArrayList<>(describe(setup));
        if (!common.grid.sized
                || !common.time.calendar.map(ModelCalendar::hasOrigin).orElse(true)) {
            // Every data file would seem to be of the wrong size or time.
            return new Inspection(overview, List.of(), Optional.empty(), problems.warnings(), problems.errors());
        }
        Optional<Preflight> preflight = Optional.empty();
        try (Model model = Model.assemble(setup)) {
            overview.add("Memory: " + MemoryNeed.describe(MemoryNeed.inUse()) + " in one process");
            preflight = Optional.of(new Preflight(model));
        } catch (InputException faults) {
            faults.problems().forEach(problems::error);
        } catch (RuntimeException consequence) {
            // Packages are not built to be assembled from faulty settings; those faults are reported already.
            if (sound) {
                throw consequence;
            }
        }
        List<FileSurvey> files = preflight.map(checks -> checks.files).orElseGet(() -> common.files.uses().stream()
                .map(FileSurvey::of)
                .toList());
        return new Inspection(overview, files, preflight, problems.warnings(), problems.errors());
    }

    private static List<String> describe(Setup setup) {
        CommonSettings common = setup.common;
        Tiling tiling = Decomposition.tiling(common);
        TimeSettings time = common.time;
        String packages = Stream.of(Feature.values())
                .filter(common::uses)
                .map(feature -> feature.flag.substring("use".length()))
                .collect(Collectors.joining(", "));
        return List.of(
                !common.grid.sized
                        ? "Grid: of unknown size"
                        : "Grid: " + common.grid.nx + " x " + common.grid.ny + " x " + common.grid.nz + " cells, in "
                                + tiling.count() + " tiles of " + tiling.tileWidth() + " x " + tiling.tileHeight(),
                "Time: iterations " + time.firstIteration + " to " + time.lastIteration + ", in steps of "
                        + time.clockStep + " s",
                "Packages: " + (packages.isEmpty() ? "none" : packages));
    }
}
