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
        ByteBuffer buffer = ByteBuffer.allocate(values.length * precision.bytes);
        try (FileChannel channel = FileChannel.open(path)) {
            channel.position(slice * buffer.capacity());
            while (buffer.hasRemaining()) {
                if (channel.read(buffer) < 0) {
                    throw new IOException("it ends within slice " + (slice + 1));
                }
            }
        } catch (IOException e) {
            throw IoFailure.of("read", path, e);
        }
        precision.decode(buffer.flip(), values);
    }

    public long sizeInBytes() {
        try {
            return Files.size(path);
        } catch (IOException e) {
            throw IoFailure.of("read", path, e);
        }
    }
}
