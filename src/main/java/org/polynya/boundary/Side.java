package org.polynya.boundary;

import java.util.Locale;
import org.polynya.grid.GridSettings;
import org.polynya.plugin.Edge;

/** A side of the domain, in the order in which MITgcm imposes them; at a corner the later one wins. */
enum Side {
    NORTH("Jnorth", false, 1),
    SOUTH("Jsouth", false, -1),
    EAST("Ieast", true, 1),
    WEST("Iwest", true, -1);

    /** As in OB_<b>Jnorth</b>. */
    final String indexName;

    final boolean normalIsX;
    /** The sign of the outward direction along the normal axis. */
    final int outward;

    Side(String indexName, boolean normalIsX, int outward) {
        this.indexName = indexName;
        this.normalIsX = normalIsX;
        this.outward = outward;
    }

    static Side of(Edge edge) {
        return valueOf(edge.name());
    }

    /** As in OB<b>N</b>uFile. */
    char letter() {
        return name().charAt(0);
    }

    /** As in useOrlanski<b>North</b>. */
    String word() {
        return letter() + name().substring(1).toLowerCase(Locale.ROOT);
    }

    /** For messages: "the northern boundary". */
    String title() {
        return "the " + name().toLowerCase(Locale.ROOT) + "ern boundary";
    }

    Side opposite() {
        return values()[ordinal() ^ 1];
    }

    /** The one of two components that crosses this side. */
    <T> T normal(T x, T y) {
        return normalIsX ? x : y;
    }

    /** The one of two components that runs along this side. */
    <T> T tangent(T x, T y) {
        return normalIsX ? y : x;
    }

    /** The number of cells along the side. */
    int length(GridSettings grid) {
        return normalIsX ? grid.ny : grid.nx;
    }

    /** The number of cells along the normal. */
    int depth(GridSettings grid) {
        return normalIsX ? grid.nx : grid.ny;
    }

    /** The index in a whole-domain array of the cell at {@code position} on the normal and {@code along} the side. */
    int globalIndex(GridSettings grid, int position, int along) {
        return normalIsX ? along * grid.nx + position : position * grid.nx + along;
    }

    /** A cell as users count: "(i, j)", from 1. */
    String describe(int position, int along) {
        return "(" + (1 + (normalIsX ? position : along)) + ", " + (1 + (normalIsX ? along : position)) + ")";
    }
}
