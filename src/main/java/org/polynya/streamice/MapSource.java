package org.polynya.streamice;

import java.util.Optional;
import org.polynya.config.InputFile;

/** The files of a map that is constant, or has records in time, which take precedence. */
record MapSource(Optional<InputFile> constant, Optional<InputFile> series) {
    boolean isGiven() {
        return constant.isPresent() || series.isPresent();
    }
}
