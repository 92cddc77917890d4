package org.polynya;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polynya.model.Model;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final String ROOT = "org.polynya";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Model.class.getProtectionDomain().getCodeSource().getLocation());

    private static final List<String> PHYSICS =
            List.of("ocean", "boundary", "mixing", "forcing", "seaice", "streamice");

    /** From the top down. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("", "cli", "verify", "plot", "experiments", "cluster"),
            List.of("model"),
            PHYSICS,
            List.of("coupling", "plugin"),
            List.of("diagnostics", "io"),
            List.of("advection", "solver", "seawater"),
            List.of("grid"),
            List.of("parallel"),
            List.of("config", "time"));

    @Test
    void dependenciesPointDownAndPhysicsPackagesStayApart() {
        List<String> violations = new ArrayList<>();
        for (JavaClass origin : CLASSES) {
            origin.getDirectDependenciesFromSelf().stream()
                    .filter(dependency ->
                            dependency.getTargetClass().getPackageName().startsWith(ROOT))
                    .filter(dependency -> !allowed(room(origin), room(dependency.getTargetClass())))
                    .forEach(dependency -> violations.add(dependency.getDescription()));
        }
        assertThat(CLASSES).isNotEmpty();
        assertThat(violations).isEmpty();
    }

    @Test
    void noStaticFieldIsMutable() {
        ArchRuleDefinition.fields().that().areStatic().should().beFinal().check(CLASSES);
    }

    @Test
    void modelCodeAvoidsFunctionsThatDifferBetweenMachines() {
        Set<String> inexact = Set.of(
                "exp", "expm1", "log", "log1p", "log10", "pow", "cbrt", "hypot", "sin", "cos", "tan", "asin", "acos",
                "atan", "atan2", "sinh", "cosh", "tanh");
        List<String> calls = CLASSES.stream()
                .filter(origin -> !Set.of("cli", "verify", "plot").contains(room(origin)))
                .flatMap(origin -> origin.getMethodCallsFromSelf().stream())
                .filter(call -> call.getTargetOwner().isEquivalentTo(Math.class)
                        || call.getTargetOwner().getPackageName().equals("jdk.incubator.vector"))
                .filter(call -> inexact.contains(call.getName()))
                .map(call -> call.getDescription())
                .toList();
        assertThat(calls).isEmpty();
    }

    private static boolean allowed(String from, String to) {
        return from.equals(to) || layer(from) < layer(to) || (layer(from) == layer(to) && !PHYSICS.contains(from));
    }

    private static int layer(String room) {
        return IntStream.range(0, LAYERS.size())
                .filter(n -> LAYERS.get(n).contains(room))
                .findFirst()
                .orElseThrow(() -> new AssertionError("the package " + room + " belongs to no layer"));
    }

    private static String room(JavaClass type) {
        return (type.getPackageName() + "..").split("\\.", -1)[2];
    }
}
