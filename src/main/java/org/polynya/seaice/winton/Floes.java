package org.polynya.seaice.winton;

import org.polynya.config.BuildOptions;
import org.polynya.config.Group;

/** The limits on the shape of the ice, and how growth and melt divide between its thickness and its cover. */
final class Floes {
    /** The cover, over the least one, at which melt starts to act on the edges and at which it does so freely. */
    private static final double EDGE_MELT_STARTS = 1.01;

    private static final double EDGE_MELT_FREE = 1.10;

    /** In metres. */
    final double leastThickness;

    final double greatestThickness;
    final double greatestSnow;
    final double thin;
    final double greatestNewThickness;

    final double leastCover;
    final double greatestCover;

    private final double thick;
    private final boolean smooth;
    private final Share melt;
    private final Share freezing;

    /** Falls as a fifth power of the thickness from 1 for thin ice to 0 for thick ice, with a plateau between. */
    private record Share(double plateau, double steepness, double middle) {
        static Share of(double plateau, double thin, double thick) {
            double above = StrictMath.pow(1 - plateau, 0.2);
            double steepness = (StrictMath.pow(plateau, 0.2) + above) / (thick - thin);
            return new Share(plateau, steepness, thin + above / steepness);
        }

        double at(double thickness) {
            double x = steepness * (thickness - middle);
            double square = x * x;
            return Math.max(0, Math.min(plateau - x * (square * square), 1));
        }
    }

    Floes(Group group, BuildOptions options) {
        leastThickness =
                group.real("hIceMin", "m", "Least thickness of ice").positive().or(0.01);
        greatestThickness =
                group.real("hiMax", "m", "Greatest thickness of ice").positive().or(10.0);
        greatestSnow =
                group.real("hsMax", "m", "Greatest depth of snow").atLeast(0).or(10.0);
        leastCover = group.real("iceMaskMin", "", "Least share of a cell that ice covers")
                .between(0, 1)
                .or(0.1);
        greatestCover = group.real("iceMaskMax", "", "Greatest share of a cell that ice grows to cover")
                .where(value -> value > 0 && value <= 1, "above 0 and at most 1")
                .or(1.0);
        thin = group.real("hThinIce", "m", "Thickness of the first ice in a cell; thinner ice melts at its edges only")
                .positive()
                .or(0.2);
        thick = group.real("hThickIce", "m", "Thicker ice keeps its cover as it melts")
                .positive()
                .or(2.5);
        greatestNewThickness = group.real("hNewIceMax", "m", "Greatest thickness of ice that forms in leads")
                .positive()
                .or(greatestThickness, "hiMax");
        smooth = options.flag(
                "THSICE_FRACEN_POWERLAW",
                true,
                "Edge melt and basal freezing vary smoothly with thickness, not in steps");
        melt = Share.of(
                group.real("fracEnMelt", "", "Share of the melting heat that acts on the edges of medium ice")
                        .between(0, 1)
                        .or(0.4),
                thin,
                thick);
        freezing = Share.of(
                group.real(
                                "fracEnFreez",
                                "",
                                "Share of the sea's freezing that acts under medium ice; without THSICE_FRACEN_POWERLAW, beside it")
                        .between(0, 1)
                        .or(0.0),
                thin,
                thick);
        requireOrder(group, "hIceMin", leastThickness, "hiMax", greatestThickness);
        requireOrder(group, "hIceMin", leastThickness, "hThinIce", thin);
        if (thin >= thick) {
            group.reject(
                    group.isGiven("hThinIce") ? "hThinIce" : "hThickIce",
                    "hThinIce = " + thin + " must be below hThickIce = " + thick);
        }
        requireOrder(group, "iceMaskMin", leastCover, "iceMaskMax", greatestCover);
    }

    private static void requireOrder(Group group, String lower, double low, String upper, double high) {
        if (low > high) {
            group.reject(
                    group.isGiven(lower) ? lower : upper,
                    lower + " = " + low + " must not exceed " + upper + " = " + high);
        }
    }

    /** The share of the melting heat that reduces the cover, and not the thickness. */
    double edgeShare(double cover, double thickness) {
        double room = cover - EDGE_MELT_STARTS * leastCover;
        if (melt.plateau == 0 || room <= 0) {
            return 0;
        }
        if (smooth) {
            return Math.min(melt.at(thickness), room / (EDGE_MELT_FREE * leastCover - leastCover));
        }
        boolean free = cover > EDGE_MELT_FREE * leastCover;
        return thickness > thick ? 0 : thickness < thin && free ? 1 : melt.plateau;
    }

    /** The share of the freezing under the ice that thickens it; the rest makes new ice in the leads. */
    double basalShare(double cover, double thickness) {
        if (cover >= greatestCover) {
            return 1;
        }
        if (smooth) {
            return freezing.at(thickness);
        }
        return thickness > thick ? 0 : thickness < thin ? 1 : 1 - freezing.plateau;
    }
}
