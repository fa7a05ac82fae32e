package dev.graft.internal.webprofile;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.RunningApplication;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.problem.Problem;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.text.Text;
import dev.graft.internal.web.addon.VendorFile;
import dev.graft.internal.xml.XmlElement;
import jakarta.enterprise.inject.Any;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Stops an application that counts on another server's descriptor to say who its users are, or what they may do. */
final class VendorSecurity {
    static final Setting ACCEPT = Setting.flag("graft.allowIgnoredSecurity");

    private static final Set<String> DOMAINS = Set.of("security-domain", "realm", "security-realm-name");
    private static final Set<String> MAPPINGS =
            Set.of("security-role-mapping", "security-role-assignment", "security-role", "role-mappings");
    private static final String MECHANISM =
            "jakarta.security.enterprise.authentication.mechanism.http.HttpAuthenticationMechanism";

    private static final String OWN_USERS =
            "Give this server's realm those users, or declare an identity store and a mechanism.";

    private VendorSecurity() {}

    static void check(RunningApplication application, ServletContext context) {
        if (application.settings().isOn(ACCEPT)) {
            return;
        }
        boolean hasMechanism = !application
                .managers()
                .get(0)
                .getBeans(requireNonNull(Classes.find(MECHANISM, application.loader())), Any.Literal.INSTANCE)
                .isEmpty();
        String orAccept = " Then remove this, or set " + ACCEPT.key() + "=true.";
        List<Problem> problems = new ArrayList<>();
        List<VendorFile> files = VendorFile.allOf(context);
        for (VendorFile file : files) {
            if (file.root() == null) {
                problems.add(new Problem(
                        file.name(),
                        "Graft cannot read it, and it may say who may use the application.",
                        "Check that it has no security domain, role mapping or rule of access." + orAccept));
            }
            file.find(DOMAINS).stream()
                    .filter(domain -> !isHonoured(domain, hasMechanism))
                    .forEach(domain -> problems.add(new Problem(
                            domain.location(),
                            "Graft has no security domain " + Text.quoted(domain.text())
                                    + ", so other users than you mean could log in.",
                            OWN_USERS + orAccept)));
            file.find(MAPPINGS).stream()
                    .filter(mapping -> !mapsToItself(mapping))
                    .forEach(mapping -> problems.add(new Problem(
                            mapping.location(),
                            "Graft does not follow this role mapping. Here each group is the role of its own name.",
                            "Give your users groups that are named as the roles." + orAccept)));
        }
        application
                .discovered()
                .classesWith(Set.of("org.jboss.ejb3.annotation.SecurityDomain"))
                .forEach(type -> problems.add(new Problem(
                        Text.plain(type.name()), "Graft does not follow its @SecurityDomain.", OWN_USERS + orAccept)));
        if (files.stream().anyMatch(file -> file.name().matches(".*/(glassfish|payara|sun)-web\\.xml"))) {
            realmsOfWebXml(context)
                    .forEach(realm -> problems.add(new Problem(
                            realm.location(),
                            "On GlassFish and Payara this name chooses the users. Here it is only a label.",
                            OWN_USERS + orAccept)));
        }
        Problems.throwIfAny(problems);
    }

    private static List<XmlElement> realmsOfWebXml(ServletContext context) {
        return VendorFile.read("/WEB-INF/web.xml", context)
                .map(file -> file.find(Set.of("realm-name")))
                .orElse(List.of());
    }

    /** With these two, WildFly leaves the login to the application's own mechanism, as Graft does. */
    private static boolean isHonoured(XmlElement domain, boolean hasMechanism) {
        return (domain.text().isEmpty() && domain.children().isEmpty())
                || (hasMechanism && domain.text().matches("(java:/jaas/)?(other|jaspitest)"));
    }

    private static boolean mapsToItself(XmlElement mapping) {
        String role = Objects.toString(mapping.attribute("name"), mapping.textOf("role-name"));
        return mapping.children().stream().allMatch(child -> switch (child.name()) {
            case "role-name", "description" -> true;
            case "group-name" -> child.text().equals(role);
            case "group" -> role.equals(child.attribute("name"));
            default -> false;
        });
    }
}
