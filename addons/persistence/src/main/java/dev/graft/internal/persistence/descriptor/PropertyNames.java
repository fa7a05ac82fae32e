package dev.graft.internal.persistence.descriptor;

import dev.graft.internal.loading.Classes;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a misspelt property among those that a test or a program gives all units. With one in a URL, a test would reach the real database. */
public final class PropertyNames {
    private static final int SLIP = 2;
    private static final List<String> LISTS = List.of(
            "jakarta.persistence.PersistenceConfiguration",
            "org.hibernate.cfg.AvailableSettings",
            "org.eclipse.persistence.config.PersistenceUnitProperties");

    /** The standard ones that {@code PersistenceConfiguration} lacks, or has wrong. */
    private static final List<String> OTHERS = Stream.of(
                    "provider",
                    "transactionType",
                    "jtaDataSource",
                    "nonJtaDataSource",
                    "validation.mode",
                    "sql-load-script-source",
                    "schema-generation.scripts.create-target",
                    "schema-generation.scripts.drop-target",
                    "schema-generation.create-database-schemas")
            .map(name -> "jakarta.persistence." + name)
            .toList();

    private PropertyNames() {}

    public static void check(Set<String> given, ClassLoader loader) {
        List<String> names = given.stream()
                .filter(name -> !name.startsWith("graft."))
                .sorted()
                .toList();
        if (names.isEmpty()) {
            return;
        }
        Set<String> known = Stream.concat(
                        OTHERS.stream(), LISTS.stream().flatMap(list -> constantsOf(Classes.find(list, loader))))
                .collect(Collectors.toCollection(TreeSet::new));
        Problems.collect(names, name -> {
            if (known.contains(name)) {
                return;
            }
            String nearest = Collections.min(known, Comparator.comparing(each -> Text.distance(each, name)));
            if (Text.distance(nearest, name) <= SLIP) {
                throw new ProblemException(
                        "the setting " + Text.plain(name),
                        "No persistence unit has such a property.",
                        "Remove it, or correct its name. The nearest is " + nearest + ".");
            }
            if (name.startsWith("jakarta.persistence.")) {
                Logger.getLogger("dev.graft")
                        .warning("The setting " + Text.plain(name)
                                + " is no property of Jakarta Persistence. The nearest is " + nearest + ".");
            }
        });
    }

    private static Stream<String> constantsOf(@Nullable Class<?> list) {
        return list == null
                ? Stream.of()
                : Arrays.stream(list.getFields())
                        .filter(field -> field.getType() == String.class && Modifier.isStatic(field.getModifiers()))
                        .map(PropertyNames::valueOf)
                        .filter(name -> name.contains("."));
    }

    private static String valueOf(Field constant) {
        try {
            return String.valueOf(constant.get(null));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
