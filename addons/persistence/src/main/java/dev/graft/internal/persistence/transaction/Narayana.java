package dev.graft.internal.persistence.transaction;

import static java.util.Objects.requireNonNull;

import com.arjuna.ats.arjuna.common.CoreEnvironmentBeanException;
import com.arjuna.ats.arjuna.common.ObjectStoreEnvironmentBean;
import com.arjuna.ats.arjuna.common.RecoveryEnvironmentBean;
import com.arjuna.ats.arjuna.common.arjPropertyManager;
import com.arjuna.ats.arjuna.common.recoveryPropertyManager;
import com.arjuna.ats.arjuna.coordinator.TransactionReaper;
import com.arjuna.ats.arjuna.coordinator.TxControl;
import com.arjuna.ats.arjuna.exceptions.ObjectStoreException;
import com.arjuna.ats.arjuna.objectstore.ObjectStoreAPI;
import com.arjuna.ats.arjuna.objectstore.StoreManager;
import com.arjuna.ats.arjuna.recovery.RecoveryManager;
import com.arjuna.ats.internal.arjuna.objectstore.ShadowNoFileLockStore;
import com.arjuna.ats.internal.arjuna.recovery.AtomicActionRecoveryModule;
import com.arjuna.ats.internal.jta.recovery.arjunacore.JTAActionStatusServiceXAResourceOrphanFilter;
import com.arjuna.ats.internal.jta.recovery.arjunacore.JTANodeNameXAResourceOrphanFilter;
import com.arjuna.ats.internal.jta.recovery.arjunacore.JTATransactionLogXAResourceOrphanFilter;
import com.arjuna.ats.internal.jta.recovery.arjunacore.XARecoveryModule;
import com.arjuna.ats.jta.common.JTAEnvironmentBean;
import com.arjuna.ats.jta.common.jtaPropertyManager;
import com.arjuna.common.util.propertyservice.PropertiesFactory;
import com.arjuna.common.util.propertyservice.PropertiesFactoryStax;
import dev.graft.internal.persistence.names.Proxies;
import java.security.SecureRandom;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.logging.Logger;
import org.jboss.tm.LastResource;
import org.jboss.tm.XAResourceRecoveryRegistry;
import org.jspecify.annotations.Nullable;

/** Narayana, set up to open no socket and to leave nothing behind. It can start again after it has stopped. */
public final class Narayana {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final int BACKOFF_SECONDS = 1;

    private static volatile @Nullable ObjectStoreAPI store;

    /** Those that share Narayana, whose state is static. All write to the log of {@link #first}, until the last has stopped. */
    private static final Set<Narayana> RUNNING = new HashSet<>();

    private static @Nullable Narayana first;
    private static volatile @Nullable RecoveryManager recovery;

    private final TransactionLog log;
    private final RecoverableDatabases databases = new RecoverableDatabases();

    private volatile boolean recovered;

    static {
        PropertiesFactory.setDelegatePropertiesFactory(new SystemProperties());

        // Its own process id and its status service would each listen on a port.
        int process = new SecureRandom().nextInt(Integer.MAX_VALUE);
        arjPropertyManager.getCoreEnvironmentBean().setProcessImplementation(() -> process);
        arjPropertyManager.getCoordinatorEnvironmentBean().setTransactionStatusManagerEnable(false);

        // Several of its classes keep the first store that they see, and the next start may have another folder.
        ObjectStoreAPI current = Proxies.of(
                ObjectStoreAPI.class,
                (proxy, method, arguments) -> Proxies.call(requireNonNull(store), method, arguments));
        StoreManager unused = new StoreManager(current, current, current);

        RecoveryEnvironmentBean recovery = recoveryPropertyManager.getRecoveryEnvironmentBean();
        recovery.setRecoveryModuleClassNames(
                List.of(AtomicActionRecoveryModule.class.getName(), XARecoveryModule.class.getName()));
        recovery.setExpiryScannerClassNames(List.of());
        recovery.setRecoveryListener(false);
        recovery.setRecoveryBackoffPeriod(BACKOFF_SECONDS);
        RecoveryManager.delayRecoveryManagerThread();

        JTAEnvironmentBean jta = jtaPropertyManager.getJTAEnvironmentBean();
        jta.setXaResourceOrphanFilterClassNames(List.of(
                JTATransactionLogXAResourceOrphanFilter.class.getName(),
                JTANodeNameXAResourceOrphanFilter.class.getName(),
                JTAActionStatusServiceXAResourceOrphanFilter.class.getName()));
        // One scan then rolls back what was prepared and never decided. That needs no longer wait, since no other
        // process has this node name and Narayana knows which of its own transactions are still running.
        jta.setOrphanSafetyInterval(BACKOFF_SECONDS * 1000 / 2);
        // This is how Agroal marks a database that cannot prepare. It has to commit before any other does.
        jta.setLastResourceOptimisationInterfaceClassName(LastResource.class.getName());
        jta.setXAResourceRecordWrappingPlugin(new RecoverableDatabases.NamesInLog());
    }

    public Narayana(TransactionLog log) {
        this.log = log;
    }

    public Transactions transactions() {
        JTAEnvironmentBean jta = jtaPropertyManager.getJTAEnvironmentBean();
        return new Transactions(jta.getTransactionManager(), jta.getTransactionSynchronizationRegistry());
    }

    public void start() {
        synchronized (RUNNING) {
            RUNNING.add(this);
            if (first == null) {
                first = this;
                openLog();
            } else {
                LOG.info("Transactions are logged in " + first.log + ", along with those of another container");
            }
        }
    }

    private void openLog() {
        try {
            ObjectStoreEnvironmentBean where = new ObjectStoreEnvironmentBean();
            where.setObjectStoreDir(log.records().toString());
            store = new ShadowNoFileLockStore(where);
            arjPropertyManager
                    .getCoreEnvironmentBean()
                    .setNodeIdentifier(log.nodeNames().get(0));
        } catch (ObjectStoreException | CoreEnvironmentBeanException e) {
            throw new IllegalStateException("Narayana cannot use the log in " + log, e);
        }
        TxControl.setXANodeName(log.nodeNames().get(0));
        jtaPropertyManager.getJTAEnvironmentBean().setXaRecoveryNodes(log.nodeNames());
        // Started here, its threads do not inherit the thread-locals of some request.
        TransactionReaper.instantiate();
        LOG.info("Transactions are logged in " + log);
    }

    /** Finishes what the last run has left, whose locks may be in the way of this one, and then keeps looking. */
    public void recover() {
        synchronized (RUNNING) {
            boolean scanning = recovery != null;
            RecoveryManager manager = RecoveryManager.manager();
            recovery = manager;
            XARecoveryModule.getRegisteredXARecoveryModule().addXAResourceRecoveryHelper(databases);
            if (first == this && log.isUnfinished() && !databases.allHaveAnswered()) {
                LOG.info("The application did not stop cleanly. Finishing the transactions that it had prepared.");
                manager.scan();
            }
            recovered = first == this;
            if (!scanning) {
                manager.startRecoveryManagerThread();
            }
        }
    }

    /** Whether the run before may have left prepared transactions, and their locks, in a database. */
    public boolean followsACrash() {
        return log.isUnfinished();
    }

    /** Finishes those in a database that has been opened since {@link #recover}, or that did not answer then. */
    public void recoverLatecomers() {
        RecoveryManager manager = recovery;
        // Where a scan is under way, Narayana only waits for its end.
        for (int scans = 0;
                scans < 2 && manager != null && recovered && followsACrash() && !databases.allHaveAnswered();
                scans++) {
            manager.scan();
        }
    }

    /** Rolls back the transactions that are still running. The databases have to be open until it returns. */
    public void stop() {
        synchronized (RUNNING) {
            RUNNING.remove(this);
            Narayana owner = first;
            try {
                if (RUNNING.isEmpty()) {
                    TransactionReaper.terminate(false);
                }
                if (recovery != null) {
                    // A scan that is cut short would leave the module waiting for its second pass.
                    XARecoveryModule.getRegisteredXARecoveryModule().removeXAResourceRecoveryHelper(databases);
                    if (RUNNING.isEmpty()) {
                        recovery.terminate();
                    }
                }
            } finally {
                if (owner != this) {
                    log.close(false);
                }
                if (RUNNING.isEmpty() && owner != null) {
                    first = null;
                    recovery = null;
                    owner.log.close(owner.recovered && owner.databases.allHaveAnswered());
                }
            }
        }
    }

    public TransactionLog log() {
        return log;
    }

    /** Where XA data sources register for recovery. */
    public XAResourceRecoveryRegistry databases() {
        return databases;
    }

    /** Narayana would read a file of its own too, and fails on a system property that is no string. */
    private static final class SystemProperties extends PropertiesFactoryStax {
        @Override
        public Properties getDefaultProperties() {
            Properties all = System.getProperties();
            Properties strings = new Properties();
            all.stringPropertyNames().forEach(name -> strings.setProperty(name, all.getProperty(name, "")));
            return strings;
        }
    }
}
