package org.polynya.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;

/** Reads text that ships inside the jar. */
public final class Resource {
    private Resource() {}

    /** The file {@code name} beside the class {@code owner}. */
    public static String text(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw IoFailure.of("read", Path.of(name), e);
        }
    }
}
