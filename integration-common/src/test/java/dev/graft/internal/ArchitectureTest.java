package dev.graft.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.graft.internal.text.Text;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the layers that docs/architecture.md draws. */
class ArchitectureTest {
    private static final String ROOT = "dev.graft.internal.";

    /** A package may use those that stand before it. */
    private static final List<String> CORE = List.of(
            "text",
            "problem",
            "weld",
            "loading",
            "xml",
            "application",
            "settings",
            "weld.storage",
            "storage",
            "discovery",
            "descriptor",
            "state",
            "caller",
            "interception",
            "weld.shortcut",
            "weld.proxy",
            "scope",
            "conversation",
            "session",
            "naming",
            "diagnostics",
            "access",
            "addon",
            "weld.boot",
            "container");

    private static final List<String> WEB = List.of(
            "web.session",
            "web.conversation",
            "web.request",
            "web.async",
            "web.filter",
            "context",
            "web.builtin",
            "web.addon",
            "web.access",
            "component",
            "el",
            "faces",
            "server",
            "boot");

    private static final List<String> ALL =
            Stream.concat(CORE.stream(), WEB.stream()).toList();

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> location.contains("/internal/"))
            .importUrl(Text.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void everyPackageHasItsPlace() {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
                .allMatch(name -> ALL.stream().anyMatch(known -> (name + ".").startsWith(ROOT + known + ".")));
    }

    @Test
    void dependenciesPointOneWay() {
        for (int index = 0; index < ALL.size() - 1; index++) {
            noClasses()
                    .that()
                    .resideInAPackage(pattern(ALL.get(index)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(patterns(ALL.subList(index + 1, ALL.size())))
                    .check(CLASSES);
        }
    }

    @Test
    void theCoreNamesNoServletType() {
        noClasses()
                .that()
                .resideInAnyPackage(patterns(CORE))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jakarta.servlet..", "jakarta.faces..")
                .check(CLASSES);
    }

    private static String[] patterns(List<String> packages) {
        return packages.stream().map(ArchitectureTest::pattern).toArray(String[]::new);
    }

    /** The packages below {@code weld} have places of their own. */
    private static String pattern(String name) {
        return ROOT + name + (name.equals("weld") ? "" : "..");
    }
}
