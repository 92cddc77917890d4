package org.polynya.config;

/**
 * A data file that a parameter names. It is looked for only when it is opened.
 *
 * @param source file, line and parameter, to start a message with
 */
public record InputFile(String name, String source) {
    /** A related file, such as that of one year or one iteration. */
    public InputFile withSuffix(String suffix) {
        return new InputFile(name + suffix, source);
    }
}
