package dev.graft.internal.launcher.jetty;

import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jetty.ee11.servlet.SessionHandler;
import org.eclipse.jetty.session.DefaultSessionCache;
import org.eclipse.jetty.session.FileSessionDataStore;
import org.eclipse.jetty.session.SessionData;
import org.eclipse.jetty.util.ClassLoadingObjectInputStream;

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

    /** Jetty takes a class that the application's own loader has not defined for the server's, and so would miss the libraries. */
    @Override
    protected ObjectInputStream newObjectInputStream(InputStream stored) throws IOException {
        return new ClassLoadingObjectInputStream(stored) {
            @Override
            public Object readObject(ClassLoader guessed) throws IOException, ClassNotFoundException {
                return super.readObject(Thread.currentThread().getContextClassLoader());
            }
        };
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
