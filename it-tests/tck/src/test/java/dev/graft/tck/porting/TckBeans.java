package dev.graft.tck.porting;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.jboss.cdi.tck.spi.Beans;
import org.jboss.weld.proxy.WeldClientProxy;

public class TckBeans implements Beans {
    @Override
    public boolean isProxy(Object instance) {
        // The interface of a session bean's proxy is in weld-ejb, which most archives lack.
        return instance instanceof WeldClientProxy
                || instance.getClass().getName().endsWith("$EnterpriseProxy$");
    }

    @Override
    public byte[] passivate(Object instance) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(instance);
        }
        return bytes.toByteArray();
    }

    @Override
    public Object activate(byte[] bytes) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return in.readObject();
        }
    }
}
