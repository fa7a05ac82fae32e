package dev.graft.internal.ejb.timer;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.addon.TestMode;
import dev.graft.internal.application.Applications;
import dev.graft.internal.ejb.bean.Component;
import dev.graft.internal.ejb.bean.RunningSessionBeans;
import dev.graft.internal.ejb.bean.SessionBeanServices;
import dev.graft.internal.ejb.model.DeploymentProblems;
import dev.graft.internal.ejb.model.EjbModule;
import dev.graft.internal.ejb.timer.calendar.CalendarSchedule;
import dev.graft.internal.ejb.timer.store.ProvisionalStore;
import dev.graft.internal.ejb.timer.store.TimerData;
import dev.graft.internal.ejb.timer.store.TimerStore;
import dev.graft.internal.ejb.view.ApplicationInput;
import dev.graft.internal.persistence.PersistenceServices;
import dev.graft.internal.persistence.transaction.TransactionState;
import dev.graft.internal.problem.Callbacks;
import dev.graft.spi.ConsolePage;
import dev.graft.spi.Setting;
import jakarta.ejb.EJBException;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerConfig;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The timers of one application. */
public final class Timers {
    public static final Setting DATA_SOURCE =
            new Setting("graft.timers.dataSource", new Setting.Format(".*", "the JNDI name of a data source"), "");
    public static final Setting THREADS = new Setting("graft.timers.threads", Setting.Format.COUNT, "8");

    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String NAME = "The timer service";

    private final SessionBeanServices services;
    private final Map<String, TimedBean> beans = new HashMap<>();
    private final Stores stores;
    private final Scheduler scheduler;
    private final InstantSource clock;
    private final boolean forTests;
    private final Cancellations cancellations = new Cancellations();
    private final ReentrantLock settling = new ReentrantLock();

    /** Null once the changes of the start are stored. */
    private volatile @Nullable ProvisionalStore provisional;

    private volatile boolean hostHasStarted;

    public Timers(
            ApplicationSetup application,
            SessionBeanServices services,
            RunningSessionBeans components,
            EjbModule module,
            DeploymentProblems findings)
            throws IOException {
        this.services = services;
        TestMode test = application.services().find(TestMode.class);
        this.forTests = test != null;
        this.clock = test != null ? test.clock() : InstantSource.system();
        for (Component component : components.all()) {
            findings.note(() -> {
                TimedBean bean = TimedBean.of(component);
                if (bean.hasMethods() && module.isWanted(component.definition())) {
                    beans.put(component.definition().getEjbName(), bean);
                }
            });
        }
        this.stores = new Stores(
                application.services().get(PersistenceServices.class),
                application.isDryRun() ? "" : application.settings().text(DATA_SOURCE),
                application.description().displayName(),
                !beans.isEmpty(),
                forTests);
        int threads = (int) application.settings().number(THREADS);
        this.scheduler = new Scheduler(this, threads, stores.concurrentTimeouts(threads));
        application.addService(Timers.class, this);
        if (test != null) {
            test.drive(scheduler);
        }
    }

    /** Those of the running application. A handle that has been stored has nothing else to go by. */
    static Timers running() {
        return Applications.forReference(Timers.class, NAME);
    }

    SessionBeanServices services() {
        return services;
    }

    TimerStore store(boolean persistent) {
        TimerStore starting = provisional;
        return persistent && starting != null ? starting : stores.of(persistent);
    }

    Cancellations cancellations() {
        return cancellations;
    }

    long now() {
        return clock.millis();
    }

    @Nullable
    TimedBean bean(String name) {
        return beans.get(name);
    }

    /** Shows the application the automatic timers that it declares. Nothing that is stored changes before {@link #hostStarted}. */
    public void declare() {
        if (beans.isEmpty()) {
            return;
        }
        ProvisionalStore starting = new ProvisionalStore(services.transactions(), stores.of(true), this::isWanted);
        if (forTests) {
            stores.clear();
            scheduler.reset();
        } else {
            stores.forEachToGather(starting::plan);
        }
        beans.forEach((name, bean) -> bean.automatic().forEach((id, declared) -> {
            boolean persistent = declared.timer().persistent();
            TimerData timer = new TimerData(
                            id,
                            name,
                            true,
                            now(),
                            -1,
                            declared.calendar(),
                            keep(declared.timer().info(), persistent))
                    .after(now());
            if (timer == null) {
                LOG.warning("The schedule of " + declared.timer().where()
                        + " has no expiry in the future, so it never fires. Correct it, or remove it.");
            } else if (persistent && !forTests) {
                starting.plan(timer);
            } else {
                stores.of(persistent).add(timer);
            }
        }));
        provisional = forTests ? null : starting;
    }

    /** The start can no longer fail, so this build's automatic timers replace the stored ones, and persistent timers begin to fire. */
    public void hostStarted() {
        hostHasStarted = true;
        Callbacks.runAndLog("Storing the automatic timers, which is tried again,", this::settle);
        scheduler.wake();
    }

    /** Stores what the start has held back, if the start is over. Returns whether nothing is left to store. */
    boolean settle() {
        if (provisional != null && hostHasStarted) {
            settling.lock();
            try {
                ProvisionalStore starting = provisional;
                if (starting != null) {
                    starting.settle(stores::gather);
                    provisional = null;
                }
            } finally {
                settling.unlock();
            }
        }
        return provisional == null;
    }

    /** False for an automatic timer that this build no longer declares. */
    private boolean isWanted(TimerData stored) {
        TimedBean bean = beans.get(stored.bean());
        TimedBean.Declared declared = bean == null ? null : bean.automatic().get(stored.id());
        return !stored.automatic() || (declared != null && declared.timer().persistent());
    }

    void gather() {
        if (provisional == null) {
            stores.gather(this::isWanted);
        }
    }

    /** Begins to fire them. */
    public void start() {
        if (!beans.isEmpty() && !forTests) {
            scheduler.start();
        }
    }

    /** Fires no more. Returns what tells whether the time-outs that have begun are finished. */
    public BooleanSupplier drain() {
        return scheduler.drain();
    }

    /** Waits for the time-outs that are running. */
    public void stop() {
        if (!forTests) {
            scheduler.stop();
        }
    }

    /** {@code due} is ignored for a calendar. */
    Timer create(
            String bean, long due, long interval, @Nullable CalendarSchedule calendar, @Nullable TimerConfig config) {
        TimedBean timed = beans.get(bean);
        if (timed == null || timed.programmatic() == null) {
            throw new IllegalStateException("The session bean " + bean
                    + " cannot create a timer, since it has no method for it to call. Give it one with @Timeout.");
        }
        boolean persistent = config == null || config.isPersistent();
        String id = UUID.randomUUID().toString();
        TimerData given = new TimerData(
                id, bean, false, due, interval, calendar, keep(config == null ? null : config.getInfo(), persistent));
        TimerData timer = calendar == null ? given : given.after(due);
        if (timer == null) {
            return new TimerWithoutExpiry(
                    id, requireNonNull(calendar), config == null ? null : config.getInfo(), persistent);
        }
        requireUsableTransaction();
        store(persistent).add(timer);
        services.transactions().afterCommit(scheduler::wake);
        return new BeanTimer(id, persistent);
    }

    /** Null if it has expired or has been cancelled, as far as this thread can see. */
    @Nullable
    TimerData find(String id, boolean persistent) {
        return TimeoutAttempt.hasCancelled(id) ? null : store(persistent).find(id);
    }

    /** Those of a bean, or all for null, the next to expire first. */
    List<Timer> list(@Nullable String bean) {
        return kept(bean).map(each -> (Timer) each.getKey()).toList();
    }

    private Stream<Map.Entry<BeanTimer, TimerData>> kept(@Nullable String bean) {
        return Stream.of(true, false)
                .flatMap(persistent -> store(persistent).list(bean).stream()
                        .map(timer -> Map.entry(new BeanTimer(timer.id(), persistent), timer)))
                .filter(each -> !TimeoutAttempt.hasCancelled(each.getValue().id()))
                .sorted(Comparator.comparingLong(each -> each.getValue().due()));
    }

    void cancel(String id, boolean persistent) {
        requireUsableTransaction();
        TimeoutAttempt firing = TimeoutAttempt.onThisThread(id);
        if (firing == null) {
            cancelFromOutside(id, store(persistent));
        } else if (firing.isInAnotherTransaction()) {
            // That one has locked the timer, and waits for this one.
            services.transactions().afterCommit(firing::cancel);
        } else {
            store(persistent).remove(id);
        }
    }

    private void cancelFromOutside(String id, TimerStore store) {
        cancellations.beginCancel(id);
        boolean removed = false;
        try {
            removed = store.remove(id);
        } finally {
            TransactionState transaction = services.transactions().working();
            if (removed && transaction != null) {
                transaction.runAfterCompletion(committed -> cancellations.endCancel(id, committed));
            } else {
                cancellations.endCancel(id, removed);
            }
        }
        if (!removed) {
            throw BeanTimer.gone();
        }
    }

    private void requireUsableTransaction() {
        if (services.transactions().getTransaction() != null
                && !services.transactions().isWorking()) {
            throw new IllegalStateException(
                    "A timer cannot be created or cancelled in a transaction that has ended or timed out.");
        }
    }

    private static @Nullable Serializable keep(@Nullable Serializable info, boolean persistent) {
        if (info == null || !persistent) {
            return info;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(info);
        } catch (IOException e) {
            throw new EJBException(
                    "The info of a persistent timer cannot be serialized: " + e + ". Pass an id in its place.", e);
        }
        return bytes.toByteArray();
    }

    @Nullable
    Serializable infoOf(TimerData timer, boolean persistent) {
        Serializable info = timer.info();
        try {
            return info == null || !persistent
                    ? info
                    : (Serializable) ApplicationInput.read((byte[]) info, services.loader(), UnaryOperator.identity());
        } catch (IOException | ClassNotFoundException e) {
            throw new EJBException(
                    "The info of this timer cannot be read: " + e + ". Restore its class, or cancel the timer.", e);
        }
    }

    /** For the console. It leaves out the info, which is the application's data. */
    public ConsolePage.Table table() {
        return new ConsolePage.Table(
                "Timers",
                List.of("Bean", "Method", "Next expiry", "Schedule", "Kept in"),
                kept(null)
                        .limit(1000)
                        .map(each -> row(each.getValue(), each.getKey().persistent()))
                        .toList(),
                "No timer is waiting.");
    }

    private List<String> row(TimerData timer, boolean persistent) {
        TimedBean bean = beans.get(timer.bean());
        Method method = bean == null ? null : bean.methodOf(timer);
        return List.of(
                timer.bean(),
                method == null ? "none, so it waits" : method.getName() + "()",
                Instant.ofEpochMilli(timer.due()).toString(),
                timer.calendar() != null
                        ? String.valueOf(timer.calendar())
                        : timer.interval() > 0 ? "every " + timer.interval() + " ms" : "once",
                persistent ? store(true).toString() : "memory");
    }
}
