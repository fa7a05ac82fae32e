package dev.graft.internal.tomcat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.caller.RoleMapping;
import java.security.Principal;
import java.util.List;
import org.apache.catalina.Realm;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.realm.GenericPrincipal;
import org.apache.catalina.realm.MemoryRealm;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RealmViewTest {
    private static final RoleMapping STAFF_ARE_ADMINS = RoleMapping.of("admin=staff");
    private static final Principal ADA = new GenericPrincipal("ada", List.of("staff"));
    private static final Principal GUS = new GenericPrincipal("gus", List.of("admin"));

    private final StandardHost host = new StandardHost();
    private final StandardContext context = new StandardContext();
    private final Realm realm = new MemoryRealm();

    @BeforeEach
    void addToHost() {
        context.setParent(host);
    }

    @Test
    void aMappedRoleIsThatOfItsGroupsAndAnyOtherThatOfItsName() {
        context.setRealm(realm);

        RealmView.mapRoles(context, STAFF_ARE_ADMINS);

        assertThat(context.getRealm().hasRole(null, ADA, "admin")).isTrue();
        assertThat(context.getRealm().hasRole(null, ADA, "staff")).isTrue();
        assertThat(context.getRealm().hasRole(null, GUS, "admin")).isFalse();
        assertThat(context.getRealm().hasRole(null, null, "admin")).isFalse();
    }

    @Test
    void theHostsRealmStaysAsItIsForOtherApplications() {
        host.setRealm(realm);

        Runnable undo = RealmView.mapRoles(context, STAFF_ARE_ADMINS);

        assertThat(realm.getContainer()).isSameAs(host);
        assertThat(host.getRealm().hasRole(null, ADA, "admin")).isFalse();
        undo.run();
        assertThat(context.getRealm()).isSameAs(realm);
        assertThat(realm.getContainer()).isSameAs(host);
    }
}
