package dev.graft.internal.osgi;

import dev.graft.internal.container.StartFailure;
import dev.graft.internal.osgi.call.SerialUpdate;
import dev.graft.internal.osgi.loading.BundleRoot;
import java.io.IOException;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleWiring;

/** Keeps a container running while one bundle is started and has a beans.xml, on the thread that starts or stops it. */
final class BundleLifecycle {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final Bundle bundle;
    private final Extender extender;
    private final SerialUpdate turns = new SerialUpdate("Starting or stopping a container", this::update);
    private volatile boolean closed;
    private volatile long lastStart;

    // Only the thread that has the turn uses these.
    /** It stands for one start of the bundle. */
    private @Nullable BundleContext served;

    private @Nullable BundleHost host;

    /** So that a bundle which a refresh does not help is not refreshed for ever. */
    private boolean refreshed;

    BundleLifecycle(Bundle bundle, Extender extender) {
        this.bundle = bundle;
        this.extender = extender;
    }

    long bundleId() {
        return bundle.getBundleId();
    }

    long lastStart() {
        return lastStart;
    }

    /** A bundle that stops waits for its container, even if another thread is still starting that. */
    void bundleChanged() {
        if (bundle.getState() == Bundle.STOPPING) {
            turns.askAndWait();
        } else {
            turns.ask();
        }
    }

    void close() {
        closed = true;
        turns.askAndWait();
    }

    /** A bundle with lazy activation waits in the state STARTING until someone loads one of its classes. */
    private boolean isStarted() {
        int state = bundle.getState();
        return state == Bundle.ACTIVE
                || (state == Bundle.STARTING
                        && Objects.toString(bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATIONPOLICY), "")
                                .strip()
                                .startsWith(Constants.ACTIVATION_LAZY));
    }

    private void update() {
        BundleContext now = !closed && isStarted() ? bundle.getBundleContext() : null;
        if (Objects.equals(now, served)) {
            return;
        }
        served = now;
        BundleHost earlier = host;
        host = null;
        if (earlier != null) {
            earlier.stop();
        }
        BundleWiring wiring = now == null ? null : bundle.adapt(BundleWiring.class);
        if (now != null && wiring != null && new BundleRoot(wiring).hasBeansXml()) {
            start(now, wiring);
        }
    }

    private void start(BundleContext context, BundleWiring wiring) {
        try {
            boolean seesWeld = extender.imports().addTo(wiring);
            refreshed = !seesWeld && !refreshed;
            if (refreshed) {
                extender.refresh(bundle, "which had loaded all its classes before Graft started");
                return;
            }
            BundleHost started = new BundleHost(context, wiring, seesWeld, extender.receivers());
            started.start();
            host = started;
            lastStart = extender.nextStart();
        } catch (StartFailure e) {
            LOG.log(Level.SEVERE, e.getMessage(), e.getCause());
        } catch (IOException | RuntimeException | Error e) {
            LOG.log(Level.SEVERE, "Graft could not start " + BundleHost.nameOf(bundle), e);
        }
    }
}
