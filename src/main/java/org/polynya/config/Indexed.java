package org.polynya.config;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The elements that a namelist gave to an array of one or two dimensions. Indices count from 0. */
public final class Indexed<T> {
    private final Map<Integer, NavigableMap<Integer, T>> columns = new TreeMap<>();

    void put(int row, int column, T value) {
        columns.computeIfAbsent(column, unused -> new TreeMap<>()).put(row, value);
    }

    public boolean isEmpty() {
        return columns.isEmpty();
    }

    /** One more than the last index given, in a vector. */
    public int size() {
        NavigableMap<Integer, T> elements = columns.get(0);
        return elements == null ? 0 : elements.lastKey() + 1;
    }

    /** The elements given, by index, in a vector. */
    public NavigableMap<Integer, T> given() {
        return Collections.unmodifiableNavigableMap(columns.getOrDefault(0, Collections.emptyNavigableMap()));
    }

    public Optional<T> find(int index) {
        return Optional.ofNullable(given().get(index));
    }

    public T get(int index, T fallback) {
        return find(index).orElse(fallback);
    }

    /** The columns of a matrix that have any element. */
    public Set<Integer> columnIndices() {
        return Collections.unmodifiableSet(columns.keySet());
    }

    /** One column of a matrix, as a vector. */
    public Indexed<T> column(int column) {
        Indexed<T> vector = new Indexed<>();
        NavigableMap<Integer, T> elements = columns.get(column);
        if (elements != null) {
            vector.columns.put(0, elements);
        }
        return vector;
    }

    /** The first {@code length} elements of a vector of reals, with {@code fallback} in the gaps. */
    public static double[] toArray(Indexed<Double> vector, int length, double fallback) {
        double[] values = new double[length];
        Arrays.setAll(values, n -> vector.get(n, fallback));
        return values;
    }
}
