package org.polynya.experiments;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polynya.config.InputException;

/**
 * Writes the binary inputs of one experiment in {@code verification/}. The generator of {@code wind_gyre} is the class
 * {@code WindGyreInputs}, and so on. Use {@link StrictMath}, so that the files are the same on every machine.
 */
public interface InputGenerator {
    /** Writes into {@code experiment/input}, and into the folders of variants if they have files of their own. */
    void write(Path experiment);

    static InputGenerator of(String experiment) {
        String name = Stream.of(experiment.split("_", -1))
                .map(word -> word.isEmpty() ? "" : Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining("", InputGenerator.class.getPackageName() + ".", "Inputs"));
        try {
            return Class.forName(name)
                    .asSubclass(InputGenerator.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new InputException(experiment + ": this experiment has no generator");
        }
    }
}
