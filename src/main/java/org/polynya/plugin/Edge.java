package org.polynya.plugin;

/** One of the four open boundaries. */
public enum Edge {
    NORTH,
    SOUTH,
    EAST,
    WEST
}
