package dev.graft.internal.caller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoleMappingTest {
    @Test
    void entriesAddUpAndAnUnmappedRoleIsItsOwnGroup() {
        RoleMapping mapping = RoleMapping.of(" admin = staff ;admin=cn=ops,dc=shop\r\n\r\n clerk=Front Desk; ");

        assertThat(mapping.groupsOf("admin")).containsOnly("staff", "cn=ops,dc=shop");
        assertThat(mapping.groupsOf("clerk")).containsOnly("Front Desk");
        assertThat(mapping.groupsOf("staff")).containsOnly("staff");
    }

    @ParameterizedTest
    @ValueSource(strings = {"admin", "admin=", "=staff", "**=staff", "admin=staff,ops", "admin=staff, clerk=desk"})
    void anEntryThatIsNoPairIsRefused(String setting) {
        assertThatThrownBy(() -> RoleMapping.of(setting))
                .hasMessageContainingAll("graft.security.roleMapping", "role=group");
    }
}
