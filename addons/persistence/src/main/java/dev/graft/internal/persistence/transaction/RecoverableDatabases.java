package dev.graft.internal.persistence.transaction;

import com.arjuna.ats.internal.jta.resources.arjunacore.XAResourceRecord;
import com.arjuna.ats.internal.jta.resources.arjunacore.XAResourceRecordWrappingPlugin;
import com.arjuna.ats.jta.recovery.XAResourceRecoveryHelper;
import dev.graft.internal.persistence.names.Proxies;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;
import org.jboss.tm.XAResourceRecovery;
import org.jboss.tm.XAResourceRecoveryRegistry;
import org.jboss.tm.XAResourceWrapper;

/** The XA data sources, as Agroal registers them and as Narayana's recovery asks for them. */
final class RecoverableDatabases implements XAResourceRecoveryRegistry, XAResourceRecoveryHelper {
    private final Set<XAResourceRecovery> databases = new CopyOnWriteArraySet<>();

    boolean isEmpty() {
        return databases.isEmpty();
    }

    @Override
    public void addXAResourceRecovery(XAResourceRecovery database) {
        databases.add(database);
    }

    @Override
    public void removeXAResourceRecovery(XAResourceRecovery database) {
        databases.remove(database);
    }

    @Override
    public boolean initialise(String parameter) {
        return true;
    }

    @Override
    public XAResource[] getXAResources() {
        return databases.stream()
                .flatMap(each -> Arrays.stream(each.getXAResources()))
                .map(RecoverableDatabases::listingBeforeRollback)
                .toArray(XAResource[]::new);
    }

    /** H2 rolls a prepared transaction back only on a connection that has just listed it. On any other it does nothing. */
    private static XAResource listingBeforeRollback(XAResource resource) {
        return Proxies.of(XAResourceWrapper.class, (proxy, method, arguments) -> {
            if (!method.getName().equals("rollback")) {
                return method.getName().equals("equals")
                        ? proxy == arguments[0]
                        : Proxies.call(resource, method, arguments);
            }
            resource.recover(XAResource.TMSTARTRSCAN);
            // If this fails, Agroal closes the connection by itself.
            resource.rollback((Xid) arguments[0]);
            resource.recover(XAResource.TMENDRSCAN);
            return null;
        });
    }

    /** With its name in the log, recovery can tell a database that has committed already from one that is missing. */
    static final class NamesInLog implements XAResourceRecordWrappingPlugin {
        @Override
        public void transcribeWrapperData(XAResourceRecord record) {
            if (record.value() instanceof XAResourceWrapper named) {
                record.setJndiName(named.getJndiName());
            }
        }

        @Override
        public Integer getEISName(XAResource resource) {
            return 0;
        }

        @Override
        public String getEISName(Integer key) {
            return "unknown";
        }
    }
}
