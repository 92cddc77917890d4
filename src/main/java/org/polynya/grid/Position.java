package org.polynya.grid;

/** Where in a cell a value lies. Cell (i, j, k) owns its western, southern and top faces and its south-west corner. */
public enum Position {
    CENTRE,
    WEST,
    SOUTH,
    CORNER,
    TOP
}
