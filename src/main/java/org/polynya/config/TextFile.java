package org.polynya.config;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads text however an editor saved it: UTF-8, UTF-16 or Latin-1, with any line ending. */
public final class TextFile {
    public static final int MAX_BYTES = 64 << 20;

    private TextFile() {}

    /** The text, with {@code \n} for every line ending and without a byte-order mark. */
    public static String read(Path path) {
        try {
            if (Files.size(path) > MAX_BYTES) {
                throw new InputException(path + ": larger than the limit of 64 MiB for a text file");
            }
            String text = decode(Files.readAllBytes(path));
            return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
        } catch (IOException e) {
            throw new InputException(path + ": " + IoFailure.reason(e));
        }
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 2) {
            int start = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
            if (start == 0xFFFE || (bytes[0] != 0 && bytes[1] == 0)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
            if (start == 0xFEFF || (bytes[0] == 0 && bytes[1] != 0)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
