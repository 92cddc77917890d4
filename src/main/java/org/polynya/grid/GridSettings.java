package org.polynya.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.polynya.config.BuildOptions;
import org.polynya.config.Group;
import org.polynya.config.Indexed;
import org.polynya.config.InputFile;
import org.polynya.config.Parameter;
import org.polynya.config.Settings;

/** The grid's size, spacing, topography and rotation, as the file {@code data} gives them. */
public final class GridSettings {
    /** The most cells in one level. */
    public static final long MAX_COLUMNS = 200_000_000;

    public final int nx;
    public final int ny;
    public final int nz;
    public final Levels levels;
    /** Whether rows and columns follow the parallels and meridians of some pole. */
    public final boolean spherical;
    /** Whether the grid comes from files. */
    public final boolean curvilinear;
    /** Whether coordinates are degrees east and north: on a spherical or a curvilinear grid. */
    public final boolean geographic;

    /** Radius of the sphere, m. */
    public final double radius;

    public final RotationSettings rotation;
    public final SurfaceSettings surface;

    /** Cell widths, in metres or degrees. */
    final double[] widthsX;

    final double[] widthsY;
    final double originX;
    final double originY;

    /** Zonal mixing scales with this power of cos(latitude). */
    public final double cosinePower;

    final PoleRotation pole;
    final CurvilinearMetrics gridFiles;
    final double minFraction;
    final double minThickness;
    final Optional<InputFile> bathymetry;
    final Optional<InputFile> westWalls;
    final Optional<InputFile> southWalls;

    private final Group group;
    private final GridFiles files;

    public GridSettings(Settings settings, BuildOptions options, GridFiles files) {
        this.files = files;
        group = settings.group("data", "PARM04");
        boolean cartesian = group.logical("usingCartesianGrid", "Plane grid, in metres; the default kind")
                .or(false);
        spherical = group.logical("usingSphericalPolarGrid", "Longitude-latitude grid, in degrees")
                .or(false);
        curvilinear = group.logical("usingCurvilinearGrid", "Orthogonal grid on the sphere, read from files")
                .or(false);
        geographic = spherical || curvilinear;
        if ((cartesian && geographic) || (spherical && curvilinear)) {
            group.reject(
                    curvilinear ? "usingCurvilinearGrid" : "usingSphericalPolarGrid",
                    "contradicts " + (cartesian ? "usingCartesianGrid" : "usingSphericalPolarGrid")
                            + "; choose one kind of grid");
        }
        pole = PoleRotation.read(group);
        gridFiles = new CurvilinearMetrics(group, options, files);
        rejectMisplaced(
                spherical,
                "usingSphericalPolarGrid",
                pole.turns() ? List.of("phiEuler", "thetaEuler", "psiEuler") : List.of());
        rejectMisplaced(
                curvilinear, "usingCurvilinearGrid", gridFiles.isNamed() ? List.of("horizGridFile") : List.of());
        radius = group.real("rSphere", "m", "Radius of the Earth")
                .positive()
                .or(
                        gridFiles.fileRadius().filter(unused -> curvilinear).orElse(6370e3),
                        "6370 km, or radius_fromHorizGrid");
        originX = group.real("xgOrigin", "m or degree", "Western edge of the grid")
                .or(0.0);
        originY = group.real("ygOrigin", "m or degree", "Southern edge of the grid")
                .or(0.0);
        widthsX = horizontalWidths("delX", "dxSpacing", "x", options.sizes.nx(), options.sizes.tileWidth());
        widthsY = horizontalWidths("delY", "dySpacing", "y", options.sizes.ny(), options.sizes.tileHeight());
        nx = widthsX.length;
        ny = widthsY.length;
        levels = readLevels(options.sizes.nz());
        nz = levels.count;
        if ((long) nx * ny > MAX_COLUMNS) {
            group.reject("delX", nx + " x " + ny + " cells are more than the limit of " + MAX_COLUMNS + " in a level");
        }
        declareUnsupported();

        Group physics = settings.group("data", "PARM01");
        rotation = new RotationSettings(physics, geographic);
        surface = new SurfaceSettings(physics);
        cosinePower = physics.real(
                        "cosPower", "", "Zonal viscosity and diffusivity scale with this power of cos(latitude)")
                .or(0.0);
        minFraction = physics.real("hFacMin", "", "Least open fraction of a partial cell")
                .between(0, 1)
                .or(1.0);
        minThickness = physics.real("hFacMinDr", "m", "Least thickness of a partial cell")
                .alias("hFacMinDz")
                .atLeast(0)
                .or(0.0);
        physics.refuse("pressure coordinates are not supported", "hFacMinDp");

        Group inputs = settings.group("data", "PARM05");
        bathymetry = inputs.inputFile("bathyFile", "m", "Height of the sea floor, negative below sea level");
        westWalls = inputs.inputFile("addWwallFile", "", "1 where a thin wall closes a cell's western face");
        southWalls = inputs.inputFile("addSwallFile", "", "1 where a thin wall closes a cell's southern face");
        inputs.refuse("ice-shelf cavities and atmospheric orography are not supported", "topoFile shelfIceFile");
    }

    private void rejectMisplaced(boolean allowed, String kind, List<String> names) {
        names.stream()
                .filter(name -> !allowed && group.isGiven(name))
                .findFirst()
                .ifPresent(name -> group.reject(name, "needs " + kind + " = .TRUE."));
    }

    /** A uniform spacing fills the declared size, or else one tile. */
    private double[] horizontalWidths(String name, String uniformName, String direction, int declared, int tile) {
        double[] widths = widths(group.real(name, "m or degree", "Width of each cell in " + direction), name, declared);
        Optional<Double> uniform = group.real(uniformName, "m or degree", "Width of every cell in " + direction)
                .positive()
                .optional("see " + name);
        if (curvilinear) {
            int size = declared > 0 ? declared : widths.length > 0 ? widths.length : tile;
            if (size == 0) {
                group.reject(
                        "usingCurvilinearGrid", "needs the size of the grid; set N" + direction + " in data.options");
            }
            return new double[Math.max(size, 1)];
        }
        if (uniform.isPresent() && widths.length > 0) {
            group.reject(uniformName, "contradicts " + name + "; give the spacing in one way");
        } else if (uniform.isPresent() && declared == 0 && tile == 0) {
            group.reject(
                    uniformName,
                    "does not tell the size of the grid; set N" + direction + " in data.options, or use " + name);
        } else if (uniform.isPresent()) {
            widths = new double[declared > 0 ? declared : tile];
            Arrays.fill(widths, uniform.get());
        } else if (widths.length == 0 && !group.isGiven(name + "File")) {
            group.reject(name, "the grid spacing in " + direction + " is missing");
        }
        return widths.length > 0 ? widths : new double[] {1};
    }

    /** Widths from a list or from a file. Like MITgcm, it takes the first ones when the declared size is smaller. */
    private double[] widths(Parameter<Double> parameter, String name, int declared) {
        Indexed<Double> listed = parameter.positive().vector("see " + name + "File");
        Optional<InputFile> file = group.inputFile(name + "File", "m or degree", "File of the values of " + name);
        if (file.isPresent() && !listed.isEmpty()) {
            group.reject(name + "File", "contradicts " + name + "; give the spacing in one way");
        }
        double[] widths = file.map(files::vector).orElseGet(() -> Indexed.toArray(listed, listed.size(), 0));
        String given = file.isPresent() ? name + "File" : name;
        if (widths.length > BuildOptions.MAX_EXTENT) {
            group.reject(given, "has " + widths.length + " values; the limit is " + BuildOptions.MAX_EXTENT);
            return new double[] {1};
        }
        if (declared > 0 && widths.length > 0 && widths.length != declared) {
            String mismatch = "has " + widths.length + " values, but data.options or SIZE.h declares " + declared;
            if (widths.length < declared) {
                group.reject(given, mismatch);
            } else {
                group.warn(given, mismatch + "; the rest are not used");
                widths = Arrays.copyOf(widths, declared);
            }
        }
        for (int n = 0; n < widths.length; n++) {
            if (!(widths[n] > 0)) {
                group.reject(given, "value " + (n + 1) + " is missing or not above 0");
                break;
            }
        }
        return widths;
    }

    private Levels readLevels(int declared) {
        double[] thicknesses =
                widths(group.real("delR", "m", "Thickness of each level").alias("delZ"), "delR", declared);
        int count = thicknesses.length > 0 ? thicknesses.length : declared;
        double[] spacings = widths(
                group.real("delRc", "m", "Distance between level centres, from surface to bottom"),
                "delRc",
                count > 0 ? count + 1 : 0);
        double seaLevel = group.real("seaLev_Z", "m", "Height of the resting sea surface")
                .alias("Ro_SeaLevel")
                .or(0.0);
        if (thicknesses.length == 0 && spacings.length < 2) {
            if (!group.isGiven("delRFile") && !group.isGiven("delRcFile")) {
                group.reject("delR", "the level thicknesses are missing");
            }
            return new Levels(new double[] {1}, new double[0], seaLevel);
        }
        boolean consistent = thicknesses.length == 0 || spacings.length == thicknesses.length + 1;
        return new Levels(thicknesses, consistent ? spacings : new double[0], seaLevel);
    }

    private void declareUnsupported() {
        group.logical("usingCylindricalGrid", "Cylindrical grid").refuseUnless(false);

        group.logical("deepAtmosphere", "Metrics that vary with depth").refuseUnless(false);
        group.integer("selectSigmaCoord", "Terrain-following levels").refuseUnless(0);
        group.real("top_Pres", "Pa", "Pressure at the top of the reference profile")
                .refuseUnless(0.0);

        group.refuse("pressure and sigma coordinates are not supported", "delP rSigmaBnd hybSigmFile");
        group.refuse("MITgcm has retired this; use xgOrigin and ygOrigin", "thetaMin phiMin");
        group.refuse("MITgcm has retired this; remove it", "rkFac groundAtK1");
        group.noEffect("Both of MITgcm's rules give the same faces when the surface is level", "useMin4hFacEdges");
    }

    /** Whether the sea floor comes from a file. */
    public boolean hasBathymetry() {
        return bathymetry.isPresent();
    }

    /** The height of the sea floor in every column, m, x fastest. */
    public double[] readBottom() {
        if (bathymetry.isPresent()) {
            return map(bathymetry.get());
        }
        double[] flat = new double[nx * ny];
        Arrays.fill(flat, levels.face[nz]);
        return flat;
    }

    double[] map(InputFile file) {
        return files.map(file, nx, ny, 0);
    }
}
