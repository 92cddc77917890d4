package org.polynya.io;

import org.polynya.grid.Position;

/**
 * What a field holds.
 *
 * @param name MITgcm's diagnostic name, where it has one
 */
public record Quantity(String name, Position position, int levels, String unit, String title) {}
