package dev.graft.internal.webprofile;

import jakarta.enterprise.inject.spi.CDI;
import java.lang.reflect.Field;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.glassfish.jersey.ext.cdi1x.internal.CdiComponentProvider;
import org.glassfish.jersey.ext.cdi1x.internal.spi.InjectionManagerStore;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.process.internal.RequestContext;
import org.glassfish.jersey.process.internal.RequestScope;
import org.jspecify.annotations.Nullable;

/** Tells Jersey's CDI extension which {@code Application} a bean is being made for. By itself it allows only one in a WAR, and no client beside it. */
public final class RestApplications implements InjectionManagerStore {
    private static final String SERVER = "org.glassfish.jersey.server.";

    private final List<InjectionManager> all = new CopyOnWriteArrayList<>();

    /** Where Jersey notes the manager just before it asks for it. It never clears that, which would keep the WAR in memory. */
    private volatile ThreadLocal<?> note = new ThreadLocal<>();

    @Override
    public void registerInjectionManager(InjectionManager manager) {
        note = noteOfJersey();
        if (isOfServer()) {
            all.add(0, manager);
        }
    }

    /** Each REST client registers too, and an application can make any number of those. */
    private static boolean isOfServer() {
        return StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .filter(name -> name.startsWith(SERVER) || name.startsWith("org.glassfish.jersey.client."))
                        .findFirst()
                        .filter(name -> name.startsWith(SERVER))
                        .isPresent());
    }

    private static ThreadLocal<?> noteOfJersey() {
        try {
            Field field = CdiComponentProvider.class.getDeclaredField("effectiveInjectionManager");
            field.setAccessible(true);
            // Jersey, too, uses the field of the extension's proxy.
            if (field.get(CDI.current().getBeanManager().getExtension(CdiComponentProvider.class))
                    instanceof ThreadLocal<?> found) {
                return found;
            }
            return new ThreadLocal<>();
        } catch (ReflectiveOperationException anotherJersey) {
            return new ThreadLocal<>();
        }
    }

    @Override
    public @Nullable InjectionManager getEffectiveInjectionManager() {
        Object noted = note.get();
        note.remove();
        if (noted instanceof InjectionManager manager) {
            return manager;
        }
        if (all.size() > 1) {
            for (InjectionManager manager : all) {
                if (servesThisThread(manager)) {
                    return manager;
                }
            }
        }
        // Outside a request, it is the one that is starting.
        return all.isEmpty() ? null : all.get(0);
    }

    private static boolean servesThisThread(InjectionManager manager) {
        try {
            RequestScope scope = manager.isShutdown() ? null : manager.getInstance(RequestScope.class);
            RequestContext request = scope == null ? null : scope.suspendCurrent();
            if (request != null) {
                request.release();
            }
            return request != null;
        } catch (IllegalStateException stopping) {
            return false;
        }
    }
}
