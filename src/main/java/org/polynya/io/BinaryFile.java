package org.polynya.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.polynya.config.IoFailure;

/** A flat file of big-endian numbers. It is open only during a read. */
public record BinaryFile(Path path, Precision precision) implements SliceSource {
    @Override
    public void read(long slice, double[] values) {
        ByteBuffer buffer = ByteBuffer.allocate(Math.min(values.length, Precision.PIECE) * precision.bytes);
        try (FileChannel channel = FileChannel.open(path)) {
            channel.position(slice * values.length * precision.bytes);
            for (int start = 0; start < values.length; start += Precision.PIECE) {
                buffer.clear().limit(Math.min(values.length - start, Precision.PIECE) * precision.bytes);
                while (buffer.hasRemaining()) {
                    if (channel.read(buffer) < 0) {
                        throw new IOException("it ends within slice " + (slice + 1));
                    }
                }
                precision.decode(buffer.flip(), values, start);
            }
        } catch (IOException e) {
            throw IoFailure.of("read", path, e);
        }
    }

    public long sizeInBytes() {
        try {
            return Files.size(path);
        } catch (IOException e) {
            throw IoFailure.of("read", path, e);
        }
    }
}
