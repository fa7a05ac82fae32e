package dev.graft.internal.naming;

import jakarta.enterprise.inject.spi.BeanManager;
import java.util.Hashtable;
import javax.naming.Context;
import javax.naming.Name;
import javax.naming.Reference;
import javax.naming.StringRefAddr;
import javax.naming.spi.ObjectFactory;
import org.jboss.weld.Container;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.manager.BeanManagerImpl;

/**
 * Resolves the JNDI names of the bean manager. What is bound holds only strings: Jetty locks {@code java:comp} after the
 * start and keeps it for as long as the class loader lives, so a bound object would keep both for ever.
 */
public final class BeanManagerFactory implements ObjectFactory {
    public static Reference referenceTo(BeanManagerImpl manager) {
        Reference reference = new Reference(BeanManager.class.getName(), BeanManagerFactory.class.getName(), null);
        reference.add(new StringRefAddr("container", manager.getContextId()));
        reference.add(new StringRefAddr("archive", manager.getId()));
        return reference;
    }

    @Override
    public Object getObjectInstance(Object bound, Name name, Context context, Hashtable<?, ?> environment) {
        Reference reference = (Reference) bound;
        Container container =
                Container.instance((String) reference.get("container").getContent());
        return new BeanManagerProxy(
                container.getBeanManager((String) reference.get("archive").getContent()));
    }
}
