package dev.graft.internal.security;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.security.login.Login;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.WebSite;
import dev.graft.internal.web.request.RequestState;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.weld.bootstrap.api.Service;
import org.jspecify.annotations.Nullable;

/** What the {@code SecurityContext} knows of the web application. Without one, nothing is protected and nobody logs in. */
final class WebResourceAccess implements Service {
    private volatile @Nullable WebSite web;
    private volatile boolean hasMechanism;

    void connect(WebSite site, boolean withMechanism) {
        web = site;
        hasMechanism = withMechanism;
    }

    boolean hasMechanism() {
        return hasMechanism;
    }

    Constraints constraints() {
        WebSite site = web;
        Constraints constraints =
                site == null ? Constraints.NONE : site.server().constraints();
        if (constraints == null) {
            throw new UnsupportedOperationException(
                    "Graft cannot read the security constraints of this server. Ask isCallerInRole instead.");
        }
        return constraints;
    }

    /** The roles that the server's constraints name. */
    Set<String> declaredRoles() {
        WebSite site = web;
        Constraints constraints = site == null ? null : site.server().constraints();
        return constraints == null
                ? Set.of()
                : Stream.concat(
                                constraints.roles().stream(),
                                constraints.all().stream()
                                        .flatMap(each -> Stream.ofNullable(each.roles()))
                                        .flatMap(Set::stream))
                        .collect(toSet());
    }

    /** All that the caller of the thread's request may have. */
    Set<String> possibleRoles() {
        Login login = login();
        return login == null ? declaredRoles() : login.groups();
    }

    /** That of the thread's request, or null. */
    @Nullable
    Login login() {
        WebSite site = web;
        RequestState request = site == null ? null : site.requests().current();
        return request == null ? null : Login.of(request.request());
    }

    @Override
    public void cleanup() {}
}
