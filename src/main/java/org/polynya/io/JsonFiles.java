package org.polynya.io;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.polynya.config.InputException;
import org.polynya.config.IoFailure;
import org.polynya.config.TextFile;

/** Reads and writes records as JSON. */
public final class JsonFiles {
    private static final ObjectMapper MAPPER =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private JsonFiles() {}

    public static void write(Path path, Object value) {
        try {
            Durable.writeString(path, MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n");
        } catch (IOException e) {
            throw IoFailure.of("write", path, e);
        }
    }

    public static <T> T read(Path path, Class<T> type) {
        try {
            return MAPPER.readValue(TextFile.read(path), type);
        } catch (JacksonException e) {
            throw new InputException(path + ": not the JSON that was expected: " + e.getOriginalMessage());
        }
    }
}
