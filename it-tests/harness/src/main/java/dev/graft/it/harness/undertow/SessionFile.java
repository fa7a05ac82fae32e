package dev.graft.it.harness.undertow;

import io.undertow.servlet.api.SessionPersistenceManager;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Date;
import java.util.HashMap;
import java.util.Map;

/** Undertow leaves the storing of sessions to the embedder. This serializes them into a file. */
record SessionFile(Path file) implements SessionPersistenceManager {
    @Override
    @SuppressWarnings("JavaUtilDate") // Undertow's API.
    public void persistSessions(String deployment, Map<String, PersistentSession> sessions) {
        try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(file))) {
            out.writeInt(sessions.size());
            for (Map.Entry<String, PersistentSession> session : sessions.entrySet()) {
                out.writeUTF(session.getKey());
                out.writeLong(session.getValue().getExpiration().getTime());
                out.writeObject(session.getValue().getSessionData());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    @SuppressWarnings({"unchecked", "JavaUtilDate"})
    public Map<String, PersistentSession> loadSessionAttributes(String deployment, ClassLoader loader) {
        Map<String, PersistentSession> sessions = new HashMap<>();
        if (!Files.exists(file)) {
            return sessions;
        }
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(file)) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass stored) throws ClassNotFoundException {
                return Class.forName(stored.getName(), false, loader);
            }
        }) {
            for (int left = in.readInt(); left > 0; left--) {
                sessions.put(in.readUTF(), new PersistentSession(new Date(in.readLong()), (Map<String, Object>)
                        in.readObject()));
            }
            return sessions;
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void clear(String deployment) {}
}
