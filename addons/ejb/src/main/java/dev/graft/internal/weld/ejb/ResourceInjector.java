package dev.graft.internal.weld.ejb;

import dev.graft.internal.ejb.model.BeanDefinition;
import jakarta.enterprise.inject.spi.AnnotatedType;
import java.util.function.Consumer;

/** Injects what Weld leaves out for a session bean: its resources and its references. */
public interface ResourceInjector {
    /** Called at the start. The result fills in one instance. */
    Consumer<Object> forBean(BeanDefinition<?> bean, AnnotatedType<?> type);

    /** Fills in what only ejb-jar.xml asks for. */
    void injectDeclared(String bean, Object instance);
}
