package org.polynya.cli;

import java.util.ArrayList;
import java.util.List;
import org.polynya.config.Declaration;
import org.polynya.config.Settings;
import org.polynya.mixing.pwp.PwpSettings;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A flag for each parameter of data.pwp: {@code max_depth} becomes {@code --max-depth}, and {@code winds_ON} {@code --no-winds}. */
final class PwpFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec spec) {
        parameters().forEach(parameter -> spec.addOption(option(parameter)));
        return spec;
    }

    private static OptionSpec option(Declaration parameter) {
        String help = parameter.help().replace("Column tool: ", "");
        String sentence = Character.toUpperCase(help.charAt(0)) + help.substring(1);
        OptionSpec.Builder option = OptionSpec.builder(flag(parameter));
        if (isSwitch(parameter)) {
            return option.type(boolean.class)
                    .description(isOn(parameter) ? "Leaves out " + help + "." : sentence + ".")
                    .build();
        }
        String unit = parameter.unit().isEmpty() ? "" : ", " + parameter.unit();
        return option.type(String.class)
                .paramLabel(isText(parameter) ? "NAME" : "X")
                .description(sentence + unit + " (default: " + parameter.defaultValue() + ").")
                .build();
    }

    /** The flags that were given, as settings laid over the namelist {@code file}. */
    static List<String> overrides(ParseResult given, String file) {
        List<String> overrides = new ArrayList<>();
        for (Declaration parameter : parameters()) {
            OptionSpec option = given.matchedOption(flag(parameter));
            if (option != null) {
                String value = isSwitch(parameter) ? Boolean.toString(!isOn(parameter)) : option.<String>getValue();
                overrides.add(file + ":" + parameter.name() + "=" + (isText(parameter) ? "'" + value + "'" : value));
            }
        }
        return overrides;
    }

    /** A message about those settings, with the flag that the user typed in place of each. */
    static String reword(String message, String file) {
        String text = message;
        for (Declaration parameter : parameters()) {
            text = text.replace("--set " + file + ": " + parameter.name() + ":", flag(parameter) + ":");
        }
        return text;
    }

    private static List<Declaration> parameters() {
        Settings empty = Settings.empty();
        new PwpSettings(empty, PwpSettings.FILE);
        return empty.declarations().stream()
                .filter(parameter -> !parameter.name().endsWith("_file"))
                .toList();
    }

    private static boolean isSwitch(Declaration parameter) {
        return parameter.type().equals("logical");
    }

    private static boolean isText(Declaration parameter) {
        return parameter.type().equals("text");
    }

    private static boolean isOn(Declaration parameter) {
        return parameter.defaultValue().equals(".TRUE.");
    }

    private static String flag(Declaration parameter) {
        return (isOn(parameter) ? "--no-" : "--")
                + parameter.name().replace("_ON", "").replace('_', '-');
    }
}
