package dev.graft.internal.discovery;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A part of Jakarta EE that a class can use. It is known by the names of the types in the class file. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Technology {
    MESSAGING("jakarta/jms/"),
    BATCH("jakarta/batch/"),
    MAIL("jakarta/mail/"),
    CONNECTORS("jakarta/resource/"),
    ENTERPRISE_BEANS("jakarta/ejb/"),
    PERSISTENCE("jakarta/persistence/"),
    TRANSACTIONS("jakarta/transaction/", "jakarta/enterprise/event/TransactionPhase"),
    CONCURRENCY("jakarta/enterprise/concurrent/"),
    SECURITY("jakarta/security/enterprise/"),
    SOAP("jakarta/jws/", "jakarta/xml/ws/"),
    FACES("jakarta/faces/"),
    REST("jakarta/ws/rs/"),
    VALIDATION("jakarta/validation/"),
    JSON("jakarta/json/"),
    JSON_BINDING("jakarta/json/bind/"),
    /** JNDI, data sources and {@code @Resource}, through which a class may reach anything. */
    RESOURCES("javax/naming/", "javax/sql/", "jakarta/annotation/sql/", "jakarta/annotation/Resource");

    private static final Technology[] ALL = values();

    private final List<String> prefixes;

    Technology(String... prefixes) {
        this.prefixes = List.of(prefixes);
    }

    /** Those that a type belongs to. Its name has slashes. */
    public static Set<Technology> of(String name) {
        Set<Technology> found = EnumSet.noneOf(Technology.class);
        collect(name, 0, found);
        return found;
    }

    /** It changes when what these stand for does. */
    static String signature() {
        StringBuilder all = new StringBuilder();
        for (Technology technology : ALL) {
            all.append(technology.prefixes);
        }
        return all.toString();
    }

    /** {@code name} has slashes, and the type's name begins at {@code start}. */
    static void collect(String name, int start, Set<Technology> found) {
        for (Technology technology : ALL) {
            for (String prefix : technology.prefixes) {
                if (name.startsWith(prefix, start)) {
                    found.add(technology);
                }
            }
        }
    }
}
