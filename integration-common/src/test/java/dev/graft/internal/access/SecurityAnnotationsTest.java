package dev.graft.internal.access;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import org.junit.jupiter.api.Test;

/** The corners of inheritance in a REST resource, where two declarations meet. */
class SecurityAnnotationsTest {
    interface Contract {
        @RolesAllowed("auditor")
        void audit();
    }

    @PermitAll
    static class OpenBase {
        public void inherited() {}

        @PermitAll
        public void open() {}
    }

    @RolesAllowed("admin")
    static class Office extends OpenBase implements Contract {
        @Override
        public void audit() {}
    }

    static class BackOffice extends Office {}

    private static String ruleOf(Class<?> type, String method, Class<?> definedIn) throws NoSuchMethodException {
        return String.valueOf(
                SecurityAnnotations.ofResource(type, type.getMethod(method), definedIn.getMethod(method)));
    }

    @Test
    void aClassClosesWhatItInheritsFromAnOpenOneAndSoDoesItsSubclass() throws Exception {
        assertThat(ruleOf(Office.class, "inherited", OpenBase.class)).isEqualTo("The role admin");
        assertThat(ruleOf(BackOffice.class, "inherited", OpenBase.class)).isEqualTo("The role admin");
    }

    @Test
    void anInheritedMethodKeepsItsOwnAnnotation() throws Exception {
        assertThat(ruleOf(Office.class, "open", OpenBase.class)).isEqualTo("Anyone");
    }

    @Test
    void theRoleOfAnInterfacesMethodIsNeededBesideThatOfTheClass() throws Exception {
        assertThat(ruleOf(Office.class, "audit", Contract.class)).isEqualTo("The role admin, and also auditor");
    }
}
