package dev.graft.internal.launcher.jetty;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jetty.ee11.servlet.SessionHandler;
import org.eclipse.jetty.session.DefaultSessionCache;
import org.eclipse.jetty.session.FileSessionDataStore;
import org.eclipse.jetty.session.SessionData;

/** Writes sessions only when the application stops, as Tomcat does, so that an attribute which cannot be stored fails no request. */
final class SessionsAtStop extends FileSessionDataStore {
    private volatile boolean stopping;

    static void install(SessionHandler handler, Path folder) {
        SessionsAtStop store = new SessionsAtStop();
        store.setStoreDir(folder.toFile());
        store.setDeleteUnrestorableFiles(true);
        DefaultSessionCache cache = new DefaultSessionCache(handler) {
            @Override
            public void shutdown() {
                store.stopping = true;
                super.shutdown();
            }
        };
        cache.setRemoveUnloadableSessions(true);
        cache.setSessionDataStore(store);
        handler.setSessionCache(cache);
    }

    @Override
    public void store(String id, SessionData data) throws Exception {
        if (stopping) {
            for (String name : List.copyOf(data.getKeys())) {
                try (ObjectOutputStream trial = new ObjectOutputStream(OutputStream.nullOutputStream())) {
                    trial.writeObject(data.getAttribute(name));
                } catch (IOException e) {
                    data.setAttribute(name, null);
                }
            }
            data.setDirty(true);
            super.store(id, data);
        }
    }
}
