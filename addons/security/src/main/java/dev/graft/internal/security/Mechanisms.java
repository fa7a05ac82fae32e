package dev.graft.internal.security;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.spi.Problem;
import dev.graft.spi.ProblemException;
import jakarta.enterprise.inject.AmbiguousResolutionException;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.security.enterprise.authentication.mechanism.http.HttpAuthenticationMechanism;
import jakarta.security.enterprise.authentication.mechanism.http.HttpAuthenticationMechanismHandler;
import jakarta.security.enterprise.identitystore.IdentityStore;
import java.util.Set;
import java.util.stream.Stream;
import org.glassfish.soteria.mechanisms.BasicAuthenticationMechanism;

/** The mechanisms among an application's beans. Soteria would find fault with them only at a request, or never. */
final class Mechanisms {
    private final ApplicationModel application;
    private final BeanManager manager;
    private final Set<Bean<?>> beans;
    private final Set<Bean<?>> handlers;

    Mechanisms(ApplicationModel application) {
        this.application = application;
        this.manager = application.managers().get(0);
        this.beans = manager.getBeans(HttpAuthenticationMechanism.class, Any.Literal.INSTANCE);
        this.handlers = manager.getBeans(HttpAuthenticationMechanismHandler.class);
    }

    private static boolean isSoterias(Bean<?> bean) {
        return bean.getBeanClass().getName().startsWith("org.glassfish.soteria.");
    }

    boolean exist() {
        return !beans.isEmpty() || !handlers.stream().allMatch(Mechanisms::isSoterias);
    }

    boolean includeBasic() {
        return beans.stream().anyMatch(bean -> bean.getTypes().contains(BasicAuthenticationMechanism.class));
    }

    boolean haveStores() {
        return !manager.getBeans(IdentityStore.class, Any.Literal.INSTANCE).isEmpty();
    }

    void check(SecurityDeclarations declared) {
        Set<String> beanClasses = application.managers().stream()
                .flatMap(each -> BeanManagers.beansOf(each).stream())
                .map(bean -> bean.getBeanClass().getName())
                .collect(toSet());
        Problems.throwIfAny(
                Stream.concat(declared.defining().stream(), exist() ? Stream.of() : declared.mechanisms().stream())
                        .filter(name -> !beanClasses.contains(name)
                                || (!exist() && declared.mechanisms().contains(name)))
                        .distinct()
                        .map(
                                name -> new Problem(
                                        Text.plain(name),
                                        "It is no bean, so the mechanism or the identity store that it declares would be left out.",
                                        "Make it a concrete class with @ApplicationScoped and a constructor without parameters. A mechanism that is not to be used takes @Vetoed."))
                        .toList());
        if (exist()) {
            checkChoice();
        }
    }

    private void checkChoice() {
        Bean<?> handler = resolve(handlers, "Its HttpAuthenticationMechanismHandler competes with the built-in one.");
        if (isSoterias(handler)) {
            Bean<?> unused = resolve(
                    beans, "It has " + beans.size() + " authentication mechanisms, and nothing chooses among them.");
        }
    }

    private Bean<?> resolve(Set<Bean<?>> candidates, String ifSeveral) {
        try {
            return manager.resolve(candidates);
        } catch (AmbiguousResolutionException e) {
            throw new ProblemException(
                    "The application",
                    ifSeveral,
                    "Give it one HttpAuthenticationMechanismHandler, with @ApplicationScoped, @Alternative and @Priority.");
        }
    }
}
