package dev.graft.internal.diagnostics;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.Technology;
import dev.graft.internal.problem.KnownAddons;
import dev.graft.internal.text.Text;
import dev.graft.spi.Problem;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Logger;

/** What an application's own classes use, and nothing serves. Libraries are left out, since much of their code is optional. */
public final class MissingTechnologies {
    private static final int CLASSES_NAMED = 10;
    private static final String STARTER = KnownAddons.WEB_PROFILE;
    private static final String SERVICES = "META-INF/services/";

    /** Any of the files that a need names shows that something serves it. An API alone does not, but JMS has no other sign. */
    private static final List<Need> NEEDS = List.of(
            new Need(
                    Technology.MESSAGING,
                    "Jakarta Messaging (JMS)",
                    "",
                    "Add your broker's client, and connect to it from a bean.",
                    "jakarta/jms/Message.class"),
            new Need(
                    Technology.BATCH,
                    "Jakarta Batch",
                    "",
                    "Add an implementation such as JBeret, or do the work in a timer or a managed task.",
                    SERVICES + "jakarta.batch.operations.JobOperator"),
            new Need(
                    Technology.MAIL,
                    "Jakarta Mail",
                    "",
                    "Add org.eclipse.angus:angus-mail, and make the Session in a producer.",
                    SERVICES + "jakarta.mail.Provider"),
            new Need(
                    Technology.CONNECTORS,
                    "Jakarta Connectors",
                    "",
                    "Use the system's own client in place of its resource adapter."),
            new Need(Technology.ENTERPRISE_BEANS, "Jakarta Enterprise Beans", KnownAddons.EJB, ""),
            new Need(
                    Technology.PERSISTENCE,
                    "Jakarta Persistence",
                    KnownAddons.PERSISTENCE,
                    "",
                    SERVICES + "jakarta.persistence.spi.PersistenceProvider"),
            new Need(
                    Technology.TRANSACTIONS,
                    "Jakarta Transactions",
                    KnownAddons.PERSISTENCE,
                    "",
                    "com/arjuna/ats/jta/TransactionManager.class",
                    "com/atomikos/icatch/jta/UserTransactionManager.class",
                    "org/springframework/transaction/PlatformTransactionManager.class"),
            new Need(Technology.CONCURRENCY, "Jakarta Concurrency", KnownAddons.CONCURRENCY, ""),
            new Need(
                    Technology.SECURITY,
                    "Jakarta Security",
                    KnownAddons.SECURITY,
                    "",
                    "org/glassfish/soteria/cdi/CdiExtension.class"),
            new Need(
                    Technology.SOAP,
                    "Jakarta XML Web Services (SOAP)",
                    KnownAddons.SOAP,
                    "",
                    SERVICES + "jakarta.xml.ws.spi.Provider"),
            new Need(
                    Technology.FACES,
                    "Jakarta Faces",
                    STARTER,
                    "",
                    "com/sun/faces/RIConstants.class",
                    "org/apache/myfaces/application/ApplicationImpl.class"),
            new Need(Technology.REST, "Jakarta REST", STARTER, "", SERVICES + "jakarta.ws.rs.ext.RuntimeDelegate"),
            new Need(
                    Technology.VALIDATION,
                    "Jakarta Validation",
                    STARTER,
                    "",
                    SERVICES + "jakarta.validation.spi.ValidationProvider"),
            new Need(
                    Technology.JSON,
                    "Jakarta JSON",
                    STARTER,
                    "",
                    SERVICES + "jakarta.json.spi.JsonProvider",
                    SERVICES + "jakarta.json.bind.spi.JsonbProvider"));

    private final Map<Need, List<String>> missing = new LinkedHashMap<>();

    /** {@code addons} are the names of those that are there. */
    public MissingTechnologies(DiscoveredArchives discovered, Set<String> addons, ClassLoader loader) {
        Map<Technology, List<String>> users = new EnumMap<>(Technology.class);
        discovered
                .ownClasses()
                .forEach(type -> type.technologies()
                        .forEach(each -> users.computeIfAbsent(each, key -> new ArrayList<>())
                                .add(type.name())));
        for (Need need : NEEDS) {
            List<String> classes = users.get(need.technology());
            if (classes != null
                    && !addons.contains(need.dependency().replace("dev.graft:", ""))
                    && need.signs().stream().allMatch(file -> loader.getResource(file) == null)) {
                missing.put(
                        need,
                        classes.stream()
                                .map(name -> name.replaceFirst("\\$.*", ""))
                                .distinct()
                                .sorted()
                                .toList());
            }
        }
    }

    /** For a class that cannot be used, since a member of it names another that is missing. {@code missing} has slashes. */
    public static Problem ofMissingClass(String user, String missing) {
        Set<Technology> technologies = Technology.of(missing);
        return new Problem(
                Text.plain(user),
                "It needs the class " + Text.plain(missing.replace('/', '.')) + ", which is missing.",
                NEEDS.stream()
                        .filter(need -> technologies.contains(need.technology()))
                        .map(need -> "Nothing serves " + need.name() + ". " + need.remedy())
                        .findFirst()
                        .orElse("Add the jar that has it."));
    }

    /** For a start that has succeeded. */
    public void warn(String application) {
        if (!missing.isEmpty()) {
            Logger.getLogger("dev.graft")
                    .warning(application + " uses what nothing here serves, and will fail or do nothing there:"
                            + added(List.of()).stream()
                                    .map(each ->
                                            "\n  " + each.why() + " Used by " + each.where() + ". " + each.remedy())
                                    .collect(joining()));
        }
    }

    /** The problems of a start that has failed, and then each technology whose dependency those do not yet name. */
    public List<Problem> added(List<Problem> known) {
        List<Problem> all = new ArrayList<>(known);
        missing.forEach((need, classes) -> {
            if (need.dependency().isEmpty()
                    || known.stream().noneMatch(problem -> problem.remedy().contains(need.dependency()))) {
                String named = String.join(", ", classes.subList(0, Math.min(CLASSES_NAMED, classes.size())));
                all.add(new Problem(
                        Text.plain(named)
                                + (classes.size() > CLASSES_NAMED
                                        ? " and " + (classes.size() - CLASSES_NAMED) + " more"
                                        : ""),
                        "Nothing serves " + need.name() + ".",
                        need.remedy()));
            }
        });
        return all;
    }

    private record Need(Technology technology, String name, String dependency, String otherwise, List<String> signs) {
        Need(Technology technology, String name, String dependency, String otherwise, String... signs) {
            this(technology, name, dependency, otherwise, List.of(signs));
        }

        String remedy() {
            return dependency.isEmpty() ? "Graft has no add-on for it. " + otherwise : "Add " + dependency + ".";
        }
    }
}
