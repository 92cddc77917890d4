package org.polynya.coupling;

/** The packages that data.pkg can switch on. */
public enum Feature {
    OPEN_BOUNDARIES("useOBCS", "Open boundaries"),
    PASSIVE_TRACERS("usePTRACERS", "Passive tracers"),
    RELAXATION("useRBCS", "Relaxation in three dimensions"),
    CALENDAR("useCAL", "Calendar"),
    EXTERNAL_FORCING("useEXF", "External forcing with bulk formulae"),
    BULK_FORCING("useBulkForce", "Bulk forcing"),
    KPP("useKPP", "K-profile vertical mixing"),
    PWP("usePWP", "Price-Weller-Pinkel mixed layer"),
    GM_REDI("useGMRedi", "Eddy transport and isopycnal diffusion"),
    SALT_PLUME("useSALT_PLUME", "Sinking of brine from sea ice"),
    SEA_ICE("useSEAICE", "Sea ice"),
    WINTON_ICE("useThSIce", "Winton's three-layer sea ice"),
    LAND_ICE("useStreamIce", "Ice streams and shelves"),
    DIAGNOSTICS("useDiagnostics", "Snapshots, averages and statistics of chosen fields"),
    NETCDF("useMNC", "NetCDF output");

    public final String flag;
    public final String title;

    Feature(String flag, String title) {
        this.flag = flag;
        this.title = title;
    }
}
