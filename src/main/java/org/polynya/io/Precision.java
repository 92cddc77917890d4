package org.polynya.io;

import java.nio.ByteBuffer;
import java.util.List;
import org.polynya.config.Group;

/** The width of the big-endian numbers in a binary file. */
public enum Precision {
    SINGLE(32),
    DOUBLE(64);

    public final int bits;
    public final int bytes;

    Precision(int bits) {
        this.bits = bits;
        this.bytes = bits / 8;
    }

    /** Declares a parameter whose value is 32 or 64. */
    public static Precision declare(Group group, String name, String help, Precision fallback) {
        return group.integer(name, help).oneOf(List.of(32, 64)).or(fallback.bits) == 32 ? SINGLE : DOUBLE;
    }

    public Precision other() {
        return this == SINGLE ? DOUBLE : SINGLE;
    }

    void decode(ByteBuffer buffer, double[] values) {
        if (this == DOUBLE) {
            buffer.asDoubleBuffer().get(values);
            return;
        }
        float[] singles = new float[values.length];
        buffer.asFloatBuffer().get(singles);
        for (int n = 0; n < values.length; n++) {
            values[n] = singles[n];
        }
    }

    public ByteBuffer encode(double[] values) {
        ByteBuffer buffer = ByteBuffer.allocate(values.length * bytes);
        if (this == DOUBLE) {
            buffer.asDoubleBuffer().put(values);
            return buffer;
        }
        float[] singles = new float[values.length];
        for (int n = 0; n < values.length; n++) {
            singles[n] = (float) values[n];
        }
        buffer.asFloatBuffer().put(singles);
        return buffer;
    }
}
