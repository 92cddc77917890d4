package org.polynya.cli;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.polynya.config.Declaration;
import org.polynya.config.InputException;
import org.polynya.config.Spelling;
import org.polynya.model.Setup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code params}. */
@Command(
        name = "params",
        description = "Looks parameters and CPP options up.",
        footer = {
            "%nExamples:",
            "  polynya params viscAh",
            "  polynya params sponge",
            "  polynya params --template data.obcs > data.obcs"
        })
final class ParamsCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "WORD",
            description = "Part of a name, of a file's name or of a description. With none, all are listed.")
    String word = "";

    @Option(
            names = "--template",
            paramLabel = "FILE",
            description = "Prints a namelist file with every parameter as a comment.")
    Optional<String> template = Optional.empty();

    @Override
    public Integer call() {
        List<Declaration> all = Setup.catalogue();
        if (template.isPresent()) {
            Set<String> files = ParameterText.files(all);
            if (!files.contains(template.get())) {
                throw new InputException("--template " + template.get() + ": no such namelist file; there are "
                        + String.join(", ", files));
            }
            out().print(ParameterText.template(template.get(), all));
            out().flush();
            return ExitStatus.DONE;
        }
        String wanted = word.toLowerCase(Locale.ROOT);
        List<Declaration> found = all.stream()
                .filter(each -> (each.name() + " " + each.aliases() + " " + each.file() + " " + each.help())
                        .toLowerCase(Locale.ROOT)
                        .contains(wanted))
                .sorted(Comparator.comparing(each -> !each.name().equalsIgnoreCase(word)))
                .toList();
        if (found.isEmpty()) {
            throw new InputException("no parameter matches '" + word + "'"
                    + Spelling.suggestion(
                            word, all.stream().map(Declaration::name).toList()));
        }
        found.forEach(each -> out().println(ParameterText.entry(each)));
        return ExitStatus.DONE;
    }
}
