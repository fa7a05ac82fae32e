package dev.graft.internal.security.login;

import dev.graft.internal.caller.RoleMapping;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;

/**
 * What an application has that bears on its logins.
 *
 * @param hasBasicMechanism whether Soteria's basic mechanism is among its mechanisms
 * @param hasOpenId whether that for OpenID Connect is
 * @param roles the roles of each group
 * @param beans its bean manager
 */
public record LoginSetup(boolean hasBasicMechanism, boolean hasOpenId, RoleMapping roles, BeanManager beans) {
    <T> T bean(Class<T> type) {
        Bean<?> bean = beans.resolve(beans.getBeans(type));
        return type.cast(beans.getReference(bean, type, beans.createCreationalContext(bean)));
    }
}
