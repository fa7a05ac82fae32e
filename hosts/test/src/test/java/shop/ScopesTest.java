package shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.test.GraftTest;
import dev.graft.test.TestScopes;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.EJBAccessException;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.NonexistentConversationException;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Inject;
import java.io.Serializable;
import java.security.Principal;
import java.util.List;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

@GraftTest
class ScopesTest {
    @SuppressWarnings("serial")
    abstract static class Counter implements Serializable {
        private int count;

        int next() {
            return ++count;
        }
    }

    @SuppressWarnings("serial")
    @RequestScoped
    static class Visit extends Counter {}

    @SuppressWarnings("serial")
    @ConversationScoped
    static class Wizard extends Counter {}

    @SuppressWarnings("serial")
    @SessionScoped
    static class Cart extends Counter {
        private Object extra = "";

        void keep(Object value) {
            extra = value;
        }

        Object extra() {
            return extra;
        }
    }

    @Stateless
    public static class Till {
        @RolesAllowed("clerk")
        public String open() {
            return "open";
        }
    }

    @Inject
    TestScopes scopes;

    @Inject
    Visit visit;

    @Inject
    Wizard wizard;

    @Inject
    Cart cart;

    @Inject
    Conversation conversation;

    private List<Integer> counts() {
        return List.of(visit.next(), wizard.next(), cart.next());
    }

    @RepeatedTest(2)
    void eachScopeEndsWithItsOwnStep() {
        counts();
        assertThat(counts()).containsExactly(2, 2, 2);
        scopes.nextRequest();
        assertThat(counts()).containsExactly(1, 1, 3);
        scopes.nextSession();
        assertThat(counts()).containsExactly(1, 1, 1);
    }

    @Test
    void aConversationSurvivesTheStoringOfItsSession() {
        conversation.begin();
        String id = conversation.getId();
        counts();
        scopes.storeAndRestoreSession();
        assertThat(conversation.isTransient()).isTrue();
        scopes.resumeConversation(id);
        assertThat(counts()).containsExactly(1, 2, 2);
        conversation.end();
        assertThatThrownBy(() -> scopes.resumeConversation(id)).isInstanceOf(NonexistentConversationException.class);
    }

    @Test
    void storingFindsWhatWouldBeLost() {
        cart.keep(new Object());
        assertThatThrownBy(scopes::storeAndRestoreSession)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("Cart", "NotSerializableException: java.lang.Object");
    }

    @Test
    void theCallerHasTheGivenRoles(Till till, @Default Principal user) {
        assertThatThrownBy(till::open).isInstanceOf(EJBAccessException.class);
        scopes.logIn("ada", "clerk");
        scopes.nextRequest();
        assertThat(user.getName() + " " + till.open()).isEqualTo("ada open");
        scopes.nextSession();
        assertThatThrownBy(till::open).isInstanceOf(EJBAccessException.class);
    }
}
