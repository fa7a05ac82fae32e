package dev.graft.internal.context;

import dev.graft.internal.session.SessionBytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;

/** Does with a session's attribute what a store does. */
public final class StoredForms {
    private StoredForms() {}

    public static byte[] write(SessionBytes beans) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new SessionAttribute(beans));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static SessionAttribute read(byte[] form, String filter) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(form))) {
            in.setObjectInputFilter(ObjectInputFilter.Config.createFilter(filter));
            return (SessionAttribute) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
