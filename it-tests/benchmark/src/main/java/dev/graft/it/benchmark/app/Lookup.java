package dev.graft.it.benchmark.app;

import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;

/** Gets proxies from the bean manager, since OpenWebBeans by itself injects no servlet. Loaded only where there is CDI. */
final class Lookup {
    private Lookup() {}

    static <T> T of(Object manager, Class<? extends T> type) {
        BeanManager beans = (BeanManager) manager;
        Bean<?> bean = beans.resolve(beans.getBeans(type));
        return type.cast(beans.getReference(bean, type, beans.createCreationalContext(bean)));
    }
}
