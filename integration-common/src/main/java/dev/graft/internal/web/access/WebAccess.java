package dev.graft.internal.web.access;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.access.Restriction;
import dev.graft.internal.addon.DryRun;
import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.caller.Callers;
import dev.graft.internal.caller.RoleMapping;
import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DeclaredAnnotation;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.internal.web.request.Requests;
import dev.graft.internal.web.request.RoleLinks;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Connects an application's {@link AccessTable} to its server. */
public final class WebAccess {
    static final String SERVER_ENDPOINT = "jakarta.websocket.server.ServerEndpoint";
    private static final Pattern METADATA_COMPLETE = Pattern.compile("metadata-complete\\s*=\\s*[\"']\\s*(true|1)");

    private final Requests requests;
    private final ServletContext context;
    private final AccessTable access;
    private final RoleMapping mapping;
    private final Callers callers;
    private final WebDescriptors descriptors;
    private final ClassLoader loader;
    private final boolean metadataComplete;
    private final @Nullable DryRun dryRun;
    private final RunAsServlets runAs;
    private List<String> mechanismsOfOwnSoteria = List.of();

    public WebAccess(Requests requests, ApplicationServices services, WebDescriptors descriptors, ClassLoader loader) {
        this.requests = requests;
        this.context = requests.servletContext();
        this.access = services.get(AccessTable.class);
        this.mapping = services.get(RoleMapping.class);
        this.callers = services.get(Callers.class);
        this.dryRun = services.find(DryRun.class);
        this.descriptors = descriptors;
        this.loader = loader;
        this.metadataComplete =
                METADATA_COMPLETE.matcher(descriptors.webXmlText()).find();
        this.runAs = new RunAsServlets(requests, callers, loader, !metadataComplete);
    }

    public RunAsServlets runAs() {
        return runAs;
    }

    /** Call it when the adapter is installed, before the add-ons start. */
    public void connect(ServerAccess server, DiscoveredArchives discovered) {
        if (!mapping.isEmpty() && server.mapRoles(mapping)) {
            callers.declareRoles(mapping.groupsByRole().keySet());
            access.claim(Restriction.Kind.ROLE_MAPPING);
        }
        if (!server.ownsContextXml()) {
            new VendorRestrictions(access, mapping).declareValves(context);
        }
        if (MechanismRestrictions.hasOwnSoteria(loader)) {
            mechanismsOfOwnSoteria = MechanismRestrictions.classesIn(discovered);
            if (!mechanismsOfOwnSoteria.isEmpty()) {
                access.claim(Restriction.Kind.DOMAIN_OF_MECHANISM);
            }
        }
        WebEntryPoints addresses = new WebEntryPoints(context, server);
        List<String> sockets = discovered
                .classesWithUnlisted()
                .filter(type -> type.annotations().contains(SERVER_ENDPOINT))
                .map(ClassHeader::name)
                .toList();
        access.list(addresses::servletsAndPages);
        access.list(() -> sockets.stream()
                .flatMap(name -> DeclaredAnnotation.allIn(name, loader).stream()
                        .filter(each -> each.type().equals(SERVER_ENDPOINT))
                        .map(each -> addresses.at("WebSocket", each.value("value"), name))));
    }

    public void addonsStarted(ServerAccess server, DiscoveredArchives discovered) {
        new RawSessionBeans(access, server, loader).declare(discovered.headers());
    }

    /** Throws if the server has left a restriction out. */
    public void registrationsComplete(ServerAccess server) {
        RoleLinks links = new RoleLinks(server.linkedRoleNames());
        links.names().forEach(name -> server.linkRole(RoleLinks.aliasOf(name), name));
        requests.setRoleLinks(links);

        Constraints constraints = server.constraints();
        if (constraints != null) {
            new ServerConstraints(access, constraints, descriptors, loader).declareMissing(context, metadataComplete);
        }
        new RawSessionBeans(access, server, loader).declareComponents(context);
        if (dryRun != null) {
            mechanismsOfOwnSoteria.forEach(
                    name -> dryRun.leaveToStart("whether the application's own Soteria runs " + name));
        } else if (!MechanismRestrictions.hasSoteriaRegistered(context)) {
            mechanismsOfOwnSoteria.forEach(name -> access.declare(MechanismRestrictions.restrictionOf(name)));
        }
        runAs.names().stream()
                .filter(name -> access.hasSessionBeans() && !server.wrapsServlet(name))
                .forEach(name -> access.declare(Restriction.unenforceable(
                        "the servlet " + name,
                        "Graft cannot give it its run-as role, so it would call session beans as its user.",
                        "Register it by its class, and not as an object.")));
        access.check();
    }
}
