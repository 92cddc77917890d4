package org.polynya.io;

/** The extent of one record of a file. A slice is {@code nx} by {@code ny}; x runs fastest. */
public record Shape(int nx, int ny, int levels) {
    public int sliceSize() {
        return nx * ny;
    }

    @Override
    public String toString() {
        return nx + " x " + ny + (levels > 1 ? " x " + levels : "");
    }
}
