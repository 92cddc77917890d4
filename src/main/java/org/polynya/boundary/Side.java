package org.polynya.boundary;

import org.polynya.grid.Axis;
import org.polynya.grid.Grid;
import org.polynya.grid.GridSettings;

/** A side of the domain, in the order in which MITgcm imposes them; at a corner the later one wins. */
enum Side {
    NORTH("N", "Jnorth", false, 1),
    SOUTH("S", "Jsouth", false, -1),
    EAST("E", "Ieast", true, 1),
    WEST("W", "Iwest", true, -1);

    /** As in the names of parameters: OB<b>N</b>uFile, OB_<b>Jnorth</b>. */
    final String letter;

    final String indexName;
    final boolean normalIsX;

    /** The sign of the outward direction along the normal axis. */
    final int outward;

    Side(String letter, String indexName, boolean normalIsX, int outward) {
        this.letter = letter;
        this.indexName = indexName;
        this.normalIsX = normalIsX;
        this.outward = outward;
    }

    Axis normal(Grid grid) {
        return normalIsX ? grid.x : grid.y;
    }

    Side opposite() {
        return values()[ordinal() ^ 1];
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
