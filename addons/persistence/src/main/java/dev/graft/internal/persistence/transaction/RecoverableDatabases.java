package dev.graft.internal.persistence.transaction;

import com.arjuna.ats.internal.jta.resources.arjunacore.XAResourceRecord;
import com.arjuna.ats.internal.jta.resources.arjunacore.XAResourceRecordWrappingPlugin;
import com.arjuna.ats.jta.recovery.XAResourceRecoveryHelper;
import dev.graft.internal.persistence.names.Proxies;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;
import org.jboss.tm.XAResourceRecovery;
import org.jboss.tm.XAResourceRecoveryRegistry;
import org.jboss.tm.XAResourceWrapper;

/** The XA data sources, as Agroal registers them and as Narayana's recovery asks for them. */
final class RecoverableDatabases implements XAResourceRecoveryRegistry, XAResourceRecoveryHelper {
    private final Set<XAResourceRecovery> databases = new CopyOnWriteArraySet<>();

    private final Set<XAResourceRecovery> unheard = new CopyOnWriteArraySet<>();

    /** Whether each has been reached by a scan. */
    boolean allHaveAnswered() {
        return unheard.isEmpty();
    }

    @Override
    public void addXAResourceRecovery(XAResourceRecovery database) {
        unheard.add(database);
        databases.add(database);
    }

    @Override
    public void removeXAResourceRecovery(XAResourceRecovery database) {
        databases.remove(database);
        unheard.remove(database);
    }

    @Override
    public boolean initialise(String parameter) {
        return true;
    }

    @Override
    public XAResource[] getXAResources() {
        return databases.stream()
                .flatMap(each -> Arrays.stream(each.getXAResources())
                        .map(resource -> forScan(resource, () -> unheard.remove(each))))
                .toArray(XAResource[]::new);
    }

    private static XAResource forScan(XAResource resource, Runnable answered) {
        return Proxies.of(XAResourceWrapper.class, (proxy, method, arguments) -> switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "recover" -> {
                Xid[] prepared = resource.recover((Integer) arguments[0]);
                answered.run();
                yield prepared;
            }
            case "rollback" -> {
                listAndRollBack(resource, (Xid) arguments[0]);
                yield null;
            }
            default -> Proxies.call(resource, method, arguments);
        });
    }

    /** H2 rolls a prepared transaction back only on a connection that has just listed it. On any other it does nothing. */
    private static void listAndRollBack(XAResource resource, Xid transaction) throws XAException {
        resource.recover(XAResource.TMSTARTRSCAN);
        // If this fails, Agroal closes the connection by itself.
        resource.rollback(transaction);
        resource.recover(XAResource.TMENDRSCAN);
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
