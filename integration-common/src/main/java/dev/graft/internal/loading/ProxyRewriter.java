package dev.graft.internal.loading;

/** Changes the client proxies of normal-scoped beans before they are defined. */
public interface ProxyRewriter {
    /** The class whose methods the changed code calls. A proxy that could not see it is left as it is. */
    Class<?> calledClass();

    /** Returns the class file to use in place of {@code proxy}, which stands for the class {@code original}. */
    byte[] rewrite(Class<?> original, byte[] proxy);
}
