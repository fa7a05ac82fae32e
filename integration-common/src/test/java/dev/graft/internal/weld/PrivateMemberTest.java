package dev.graft.internal.weld;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.enterprise.inject.spi.Bean;
import java.util.Map;
import org.jboss.weld.interceptor.proxy.InterceptionContext;
import org.jboss.weld.serialization.spi.BeanIdentifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Fails when a release of Weld drops or changes a private member that Graft relies on. graft-ejb tests its own. */
class PrivateMemberTest {
    private static final Map<PrivateMember, Class<?>> FIELDS = Map.of(
            PrivateMember.INTERCEPTORS, InterceptionContext.class,
            PrivateMember.THREADS_STACK, ThreadLocal.class,
            PrivateMember.DISCARDS_STACK, boolean.class,
            PrivateMember.BEAN_OF_PROXY, BeanIdentifier.class,
            PrivateMember.MANAGERS, Map.class);

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"FORGET_INSTANCE", "SESSION_BEANS_BEING_MADE"})
    void weldHasTheFieldWithTheTypeThatGraftExpects(PrivateMember member) {
        assertThat(member.field().getType()).isEqualTo(FIELDS.get(member));
    }

    @Test
    void weldHasTheMethodThatMakesABeanForgetItsInstance() {
        assertThat(PrivateMember.FORGET_INSTANCE.method(Bean.class).getReturnType())
                .isEqualTo(void.class);
    }

    @Test
    void oneThatIsGoneIsReportedWithItsNameAndWeldsVersion() {
        assertThatThrownBy(PrivateMember.SESSION_BEANS_BEING_MADE::field)
                .isInstanceOf(LinkageError.class)
                .hasMessageContainingAll("CONTEXTUAL_SESSION_BEANS", WeldContainers.version());
    }
}
