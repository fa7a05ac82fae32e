package dev.graft.it.harness.osgi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/** Runs the framework that is on the class path, and takes one command from each line of standard input. */
public final class FrameworkHost {
    private final Framework framework;
    private final BundleContext context;
    private final List<WeakReference<ClassLoader>> retired = new ArrayList<>();

    private FrameworkHost(Framework framework) {
        this.framework = framework;
        this.context = framework.getBundleContext();
    }

    /** The arguments are properties of the framework. */
    public static void main(String[] arguments) throws Exception {
        Map<String, String> properties = new TreeMap<>(Map.of(Constants.FRAMEWORK_STORAGE, "cache"));
        Arrays.stream(arguments).map(each -> each.split("=", 2)).forEach(pair -> properties.put(pair[0], pair[1]));
        Framework framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(properties);
        framework.start();
        FrameworkHost host = new FrameworkHost(framework);
        System.err.println("@@ listening");
        BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = commands.readLine(); line != null; line = commands.readLine()) {
            String[] words = (line + " ").split(" ", 2);
            try {
                System.err.println("@@ " + host.run(words[0], words[1].strip()));
            } catch (Exception | LinkageError e) {
                Logger.getGlobal().log(Level.INFO, line, e);
                System.err.println("@@ threw " + e.toString().replace('\n', ' '));
            }
        }
    }

    private Object run(String command, String argument) throws Exception {
        switch (command) {
            case "install" -> context.installBundle(argument, Files.newInputStream(Path.of(argument)));
            case "start" -> bundle(argument).start(Bundle.START_ACTIVATION_POLICY);
            case "stop" -> bundle(argument).stop();
            case "update" ->
                retire(argument.split(" ", 2)[0]).update(Files.newInputStream(Path.of(argument.split(" ", 2)[1])));
            case "uninstall" -> retire(argument).uninstall();
            case "refresh" -> refresh();
            default -> {
                return answer(command, argument);
            }
        }
        return "done";
    }

    private Object answer(String question, String argument) throws InvalidSyntaxException {
        return switch (question) {
            case "call" -> call(argument.split(" ", 2)[0], argument.split(" ", 2)[1]);
            case "services" -> services(bundle(argument));
            case "loaders" -> retiredLoaders();
            case "threads" -> threads();
            default -> throw new IllegalArgumentException(question);
        };
    }

    private Bundle bundle(String name) {
        return Arrays.stream(context.getBundles())
                .filter(bundle -> name.equals(bundle.getSymbolicName()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No bundle " + name));
    }

    private Bundle retire(String name) {
        Bundle bundle = bundle(name);
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        if (wiring != null) {
            retired.add(new WeakReference<>(wiring.getClassLoader()));
        }
        return bundle;
    }

    private void refresh() throws InterruptedException {
        CountDownLatch done = new CountDownLatch(1);
        framework.adapt(FrameworkWiring.class).refreshBundles(null, event -> done.countDown());
        done.await();
    }

    /** Calls the {@code Function} that a bundle has registered. */
    @SuppressWarnings("unchecked")
    private Object call(String bundle, String argument) throws InvalidSyntaxException {
        String filter = "(" + Constants.SERVICE_BUNDLEID + "=" + bundle(bundle).getBundleId() + ")";
        ServiceReference<?>[] found = context.getServiceReferences(Function.class.getName(), filter);
        if (found == null) {
            return "no service";
        }
        try {
            return String.valueOf(((Function<String, ?>) context.getService(found[0])).apply(argument));
        } finally {
            context.ungetService(found[0]);
        }
    }

    private static String services(Bundle bundle) {
        ServiceReference<?>[] all = bundle.getRegisteredServices();
        return Arrays.stream(all == null ? new ServiceReference<?>[0] : all)
                .map(FrameworkHost::describe)
                .sorted()
                .collect(joining(" | "));
    }

    /** Its types, and its own properties. One that is no text has its class before it. */
    private static String describe(ServiceReference<?> service) {
        Map<String, Object> properties = new TreeMap<>(FrameworkUtil.asMap(service.getProperties()));
        String types = String.join(",", (String[]) properties.remove(Constants.OBJECTCLASS));
        properties
                .keySet()
                .removeAll(List.of(Constants.SERVICE_ID, Constants.SERVICE_BUNDLEID, Constants.SERVICE_SCOPE));
        properties.replaceAll((name, value) -> value instanceof String
                ? value
                : value.getClass().getSimpleName() + " " + (value instanceof Object[] all ? List.of(all) : value));
        return types + " " + properties;
    }

    /** How many class loaders of updated or uninstalled bundles a full collection leaves, and of how many. */
    private String retiredLoaders() {
        System.gc();
        return retired.stream().filter(loader -> !loader.refersTo(null)).count() + " of " + retired.size();
    }

    private static String threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .sorted()
                .collect(joining(", "));
    }
}
