package dev.graft.internal.web.access;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.access.Restriction;
import dev.graft.internal.caller.RoleMapping;
import dev.graft.internal.settings.CoreSettings;
import dev.graft.internal.text.Text;
import dev.graft.internal.web.addon.VendorFile;
import dev.graft.internal.xml.XmlElement;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Declares what the descriptors for other servers say about access. An element counts by its name, so that it need not be
 * known to be noticed. It is the harmless ones that have to be known.
 */
public record VendorRestrictions(AccessTable access, RoleMapping mapping) {
    /** Their logins and permissions are those that the application has elsewhere. */
    private static final Pattern OTHER_FILES =
            Pattern.compile(".*(-ds|-jms|resources|-permissions|-deployment-structure)\\.xml");

    private static final Pattern RESTRICTING = Pattern.compile(
            "securit|secure-wsdl|auth|role|permission|exclude-list|realm|login|run-as|transport-guarantee|deny|valve|http-handler");
    private static final Pattern RESTRICTING_PROPERTY =
            Pattern.compile("(?i)securit|wss4j|authz|(allow|deny)Remote|valve_");
    /** These are about outgoing calls, remote clients, cookies, or the name of a run-as identity. */
    private static final Pattern HARMLESS = Pattern.compile(
            "(resource|resource-env|service|ejb)-ref|resource-description|data-source|session-(config|descriptor)"
                    + "|ior-security-config|run-as-(principal.*|role-assignment)|proactive-authentication");

    private static final Set<String> CONTAINERS = Set.of("security", "web-service-security", "login-config");
    private static final Set<String> DOMAINS = Set.of("security-domain", "realm", "realm-name", "security-realm-name");
    private static final Set<String> MAPPINGS =
            Set.of("security-role-mapping", "security-role-assignment", "security-role", "role-mappings");
    private static final String OWN_USERS =
            "Give this server's realm those users, or declare an identity store and a mechanism. Then remove this.";

    public void declare(List<VendorFile> files, ServletContext context) {
        for (VendorFile file : files) {
            if (OTHER_FILES.matcher(file.name()).matches()) {
                continue;
            }
            if (file.root() == null) {
                unenforceable(
                        file.name(),
                        "Graft cannot read it, and it may say who may use the application.",
                        "Check that it has no security domain, role mapping or rule of access. Then remove it.");
            } else {
                search(file.root());
            }
        }
        if (files.stream().anyMatch(file -> file.name().matches(".*/(glassfish|payara|sun)-web\\.xml"))) {
            VendorFile.read("/WEB-INF/web.xml", context).stream()
                    .flatMap(file -> file.find(Set.of("realm-name")).stream())
                    .forEach(realm -> unenforceable(
                            realm.location(),
                            "On GlassFish and Payara this name chooses the users. Here it is only a label.",
                            OWN_USERS));
        }
    }

    private void search(XmlElement element) {
        String name = element.name();
        if (HARMLESS.matcher(name).matches() || element.child("unchecked") != null) {
            return;
        }
        if (DOMAINS.contains(name)) {
            declareDomain(element);
        } else if (MAPPINGS.contains(name)) {
            declareMapping(element);
        } else if (!CONTAINERS.contains(name) && restricts(element)) {
            unenforceable(
                    element.location(),
                    "Graft does not follow this <" + Text.plain(name) + ">, which may keep callers out.",
                    "Say the same in web.xml, in ejb-jar.xml or with the standard annotations. Then remove this.");
        } else {
            element.children().forEach(this::search);
        }
    }

    private static boolean restricts(XmlElement element) {
        if (element.name().matches("propert(y|ies)")) {
            return Stream.of(element.text(), element.textOf("name"), Objects.toString(element.attribute("name"), ""))
                    .anyMatch(text -> RESTRICTING_PROPERTY.matcher(text).find());
        }
        boolean switchedOff = element.text().matches("(?i)false|none") || element.child("use-caller-identity") != null;
        return element.attributes().keySet().stream().anyMatch(key -> key.contains("securit"))
                || (RESTRICTING.matcher(element.name()).find() && !switchedOff);
    }

    private void declareDomain(XmlElement domain) {
        if (!domain.text().isEmpty() || !domain.children().isEmpty()) {
            // With these two, WildFly leaves the login to the application's own mechanism, as Graft does.
            boolean ofMechanism = domain.text().matches("(java:/jaas/)?(other|jaspitest)");
            access.declare(new Restriction(
                    ofMechanism ? Restriction.Kind.DOMAIN_OF_MECHANISM : Restriction.Kind.UNENFORCEABLE,
                    domain.location(),
                    "Graft has no security domain " + Text.quoted(domain.text())
                            + ", so other users than you mean could log in.",
                    OWN_USERS));
        }
    }

    private void declareMapping(XmlElement declared) {
        String role = Objects.toString(declared.attribute("name"), declared.textOf("role-name"));
        List<XmlElement> members = declared.children().stream()
                .filter(child -> !child.name().matches("role-name|description|ejb-name"))
                .toList();
        List<String> groups = members.stream()
                .filter(member -> member.name().matches("group(-name)?"))
                .map(group -> Objects.toString(group.attribute("name"), group.text()))
                .toList();
        if (groups.size() < members.size()) {
            unenforceable(
                    declared.location(),
                    "Graft does not follow this role mapping, and gives roles only to groups.",
                    "Put those users into a group, and give it the role with " + CoreSettings.ROLE_MAPPING.key()
                            + ". Then remove this.");
        } else if (!groups.isEmpty() && !mapping.groupsOf(role).equals(Set.copyOf(groups))) {
            unenforceable(
                    declared.location(),
                    "Graft does not follow this role mapping, so other groups would have the role.",
                    "Say the same in the setting " + CoreSettings.ROLE_MAPPING.key() + ": "
                            + Text.plain(groups.stream()
                                    .map(group -> role + "=" + group)
                                    .collect(joining("; "))) + ".");
        }
    }

    /** Declares the valves of Tomcat's context.xml that filter addresses. It is for other servers. */
    void declareValves(ServletContext context) {
        VendorFile.read("/META-INF/context.xml", context).stream()
                .flatMap(file -> file.find(Set.of("Valve")).stream())
                .filter(valve ->
                        Objects.toString(valve.attribute("className"), "").matches(".*\\.Remote(Addr|Host|CIDR)Valve"))
                .forEach(valve -> unenforceable(
                        valve.location(),
                        "This server does not run the valve, so callers from any address would get in.",
                        "Restrict the addresses in the server's own configuration or in a filter. Then remove this."));
    }

    private void unenforceable(String where, String why, String remedy) {
        access.declare(Restriction.unenforceable(where, why, remedy));
    }
}
