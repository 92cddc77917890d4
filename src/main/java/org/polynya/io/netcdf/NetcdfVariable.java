package org.polynya.io.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polynya.config.InputException;

/** A variable as a library gives it, with the CF conventions for missing and packed values on top. */
public abstract class NetcdfVariable {
    /** How numbers are stored, with the value that NetCDF puts where nothing was written. */
    enum Storage {
        BYTE(8, Double.NaN),
        SHORT(16, -32767),
        INT(32, -2147483647),
        LONG(64, -0x1p63),
        FLOAT(0, 9.96921e36f),
        DOUBLE(0, 9.969209968386869e36),
        TEXT(0, Double.NaN);

        final int integerBits;
        final double unwritten;

        Storage(int integerBits, double unwritten) {
            this.integerBits = integerBits;
            this.unwritten = unwritten;
        }
    }

    private final Path file;

    NetcdfVariable(Path file) {
        this.file = file;
    }

    public abstract String name();

    /** The lengths of the dimensions, slowest first. */
    public abstract int[] shape();

    /** An attribute that is text. */
    public abstract Optional<String> text(String attribute);

    /** An attribute that is numbers; none if there is no such attribute. */
    public abstract double[] numbers(String attribute);

    abstract Storage storage();

    abstract boolean isUnsigned();

    /** A block of the stored numbers. */
    abstract double[] stored(int[] origin, int[] extent) throws IOException;

    /** Every value, unpacked, the last dimension running fastest. Missing values are NaN. */
    public final double[] read() {
        return read(new int[shape().length], shape());
    }

    /** The same for one block, such as one record. */
    public final double[] read(int[] origin, int[] extent) {
        if (storage() == Storage.TEXT) {
            throw new InputException(file + ": the variable " + name() + " does not hold numbers");
        }
        double[] values;
        try {
            values = IntStream.of(extent).anyMatch(length -> length == 0) ? new double[0] : stored(origin, extent);
        } catch (IOException | RuntimeException failure) {
            throw NetcdfReader.damaged(file, failure);
        }
        double[] fill = numbers("_FillValue");
        double[] missing = DoubleStream.concat(
                        Arrays.stream(fill.length > 0 ? fill : new double[] {storage().unwritten}),
                        Arrays.stream(numbers("missing_value")))
                .map(this::asStored)
                .toArray();
        double scale = first("scale_factor", 1);
        double offset = first("add_offset", 0);
        double[] range = numbers("valid_range");
        double least = range.length == 2 ? range[0] : first("valid_min", Double.NEGATIVE_INFINITY);
        double most = range.length == 2 ? range[1] : first("valid_max", Double.POSITIVE_INFINITY);
        // CF wants the range in stored numbers, but reanalyses often give it unpacked, in a real type.
        boolean rangeUnpacked = storage().integerBits > 0
                && (scale != 1 || offset != 0)
                && (isReal("valid_range") || isReal("valid_min") || isReal("valid_max"));
        Arrays.setAll(values, n -> {
            double raw = asStored(values[n]);
            double value = raw * scale + offset;
            boolean valid =
                    rangeUnpacked ? value >= least && value <= most : raw >= asStored(least) && raw <= asStored(most);
            return valid && Arrays.stream(missing).noneMatch(marker -> marker == raw) ? value : Double.NaN;
        });
        return values;
    }

    /** Whether an attribute exists and has a floating-point type. */
    abstract boolean isReal(String attribute);

    private double asStored(double value) {
        if (storage() == Storage.FLOAT) {
            return (float) value;
        }
        return value < 0 && isUnsigned() && storage().integerBits > 0
                ? value + Math.scalb(1.0, storage().integerBits)
                : value;
    }

    private double first(String attribute, double otherwise) {
        double[] values = numbers(attribute);
        return values.length > 0 ? values[0] : otherwise;
    }
}
