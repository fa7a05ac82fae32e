package dev.graft.internal.weld.proxy;

import dev.graft.internal.loading.Classes;
import dev.graft.internal.loading.ProxyHome;
import dev.graft.internal.loading.ProxyRewriter;
import dev.graft.internal.storage.EnterpriseProxies;
import dev.graft.internal.weld.shortcut.InterceptorStacks;
import dev.graft.internal.weld.shortcut.Shortcuts;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.List;
import org.jboss.weld.bean.proxy.InterceptionDecorationContext;
import org.jboss.weld.bean.proxy.util.WeldDefaultProxyServices;
import org.jspecify.annotations.Nullable;

/** Defines Weld's proxies and subclasses, without {@link SealedInterfaces} and with {@link InterceptorStacks}. */
public final class ClientProxies extends WeldDefaultProxyServices {

    private final List<ProxyRewriter> rewriters;
    private final EnterpriseProxies enterprise;
    private final @Nullable ProxyHome home;

    /** {@code rewriters} are those of the add-ons, which get each client proxy first. */
    public ClientProxies(List<ProxyRewriter> rewriters, EnterpriseProxies enterprise, @Nullable ProxyHome home) {
        this.home = home;
        this.enterprise = enterprise;
        this.rewriters = List.copyOf(rewriters);
    }

    @Override
    public Class<?> defineClass(
            Class<?> original, String name, byte[] bytes, int offset, int length, @Nullable ProtectionDomain domain) {
        byte[] rewritten = Arrays.copyOfRange(bytes, offset, offset + length);
        for (ProxyRewriter rewriter : rewriters) {
            if (isClientProxy(name) && sees(original, rewriter.calledClass())) {
                rewritten = rewriter.rewrite(original, rewritten);
            }
        }
        if (Shortcuts.ON
                && (isClientProxy(name) || name.endsWith("WeldSubclass"))
                && sees(original, InterceptorStacks.class)) {
            rewritten = new ConstantPool(rewritten)
                    .withClassReplaced(InterceptionDecorationContext.class, InterceptorStacks.class);
        }
        if (name.endsWith("WeldSubclass")) {
            rewritten = EndpointPaths.copy(original, rewritten);
        }
        byte[] changed = SealedInterfaces.removeFrom(rewritten, original.getClassLoader());
        Class<?> placed = home == null ? null : home.define(original, name, changed);
        Class<?> defined =
                placed != null ? placed : super.defineClass(original, name, changed, 0, changed.length, domain);
        enterprise.noteIfOne(defined);
        return defined;
    }

    @Override
    public Class<?> loadClass(Class<?> original, String name) throws ClassNotFoundException {
        Class<?> placed = home == null ? null : home.find(original, name);
        return placed != null ? placed : super.loadClass(original, name);
    }

    private static boolean isClientProxy(String name) {
        return name.endsWith("WeldClientProxy");
    }

    /** Whether the proxy of a class could call another class. */
    private static boolean sees(Class<?> original, Class<?> called) {
        return !original.getModule().isNamed()
                && !original.getName().startsWith("jakarta.")
                && Classes.find(called.getName(), original.getClassLoader()) == called;
    }
}
