package dev.graft.internal.component;

import java.util.List;

/** What a server would have done for a component, had it created it. */
public interface ServerInjection {
    /** For a server that injects nothing. */
    ServerInjection NONE = (instance, declared) -> {};

    /** Injects {@code @Resource} and the injection targets of web.xml. Calls no lifecycle method. */
    void injectResources(Object instance, Class<?> declared);

    /** The methods of exactly this class that web.xml names in {@code <post-construct>}. */
    default List<String> postConstructMethods(Class<?> type) {
        return List.of();
    }

    /** The methods of exactly this class that web.xml names in {@code <pre-destroy>}. */
    default List<String> preDestroyMethods(Class<?> type) {
        return List.of();
    }
}
