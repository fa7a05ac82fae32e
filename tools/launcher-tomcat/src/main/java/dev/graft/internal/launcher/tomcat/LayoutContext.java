package dev.graft.internal.launcher.tomcat;

import dev.graft.internal.launcher.server.Purpose;
import dev.graft.internal.launcher.server.ScanIndex;
import dev.graft.internal.launcher.server.StartExchange;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.Jars;
import jakarta.servlet.ServletContainerInitializer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.Wrapper;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.loader.WebappLoader;
import org.apache.catalina.session.StandardManager;
import org.apache.catalina.startup.Constants;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.JarScanFilter;
import org.apache.tomcat.JarScanType;
import org.apache.tomcat.util.descriptor.web.ApplicationParameter;
import org.apache.tomcat.util.scan.StandardJarScanner;
import org.jspecify.annotations.Nullable;

/** The context at {@code /} of an application whose parts are in no WAR. */
final class LayoutContext extends StandardContext {
    private final WebAppLayout layout;
    private final StartExchange exchange;
    private final Purpose purpose;
    private final Path docBase;
    private List<String> defaultWelcomeFiles = List.of();

    LayoutContext(WebAppLayout layout, StartExchange exchange, Purpose purpose, Path workFolder) throws IOException {
        this.layout = layout;
        this.exchange = exchange;
        this.purpose = purpose;
        this.docBase = layout.webRoots().get(0);
        setName("");
        setPath("");
        setDocBase(docBase.toString());
        setParentClassLoader(layout.serverAlone());
        // These need --add-opens, and only find what an application has leaked.
        setClearReferencesRmiTargets(false);
        setClearReferencesThreadLocals(false);
        Path contextXml = layout.find("META-INF/context.xml");
        if (contextXml != null) {
            setConfigFile(Jars.urlOf(
                    purpose == Purpose.DRY_RUN ? HarmlessContextXml.copy(contextXml, workFolder) : contextXml));
        }
        IndexedContextConfig config = new IndexedContextConfig(layout);
        config.setDefaultWebXml(Constants.NoDefaultWebXml);
        addLifecycleListener(config);
        addLifecycleListener(event -> {
            // By now, context.xml has been read.
            if (event.getType().equals(Lifecycle.AFTER_INIT_EVENT)) {
                completeSetUp();
            }
        });
    }

    private void completeSetUp() {
        setDocBase(docBase.toString());
        setResources(new LayoutResources(this, layout, getResources(), purpose));
        WebappLoader loader = getLoader() instanceof WebappLoader given ? given : new WebappLoader();
        loader.setLoaderInstance(new LayoutLoader(layout));
        loader.setDelegate(loader.getDelegate() || getDelegate() || layout.sharesClasses());
        setLoader(loader);
        if (getJarScanner() instanceof StandardJarScanner scanner) {
            scanner.setScanClassPath(false);
            scanner.setJarScanFilter(byIndex(scanner.getJarScanFilter()));
        }
        addDefaultServlets();
        keepSessions();
        addParameter(StartExchange.CONTAINER_ID.getKey(), StartExchange.CONTAINER_ID.getValue(), true);
        purpose.parameters().forEach((name, value) -> addParameter(name, value, false));
    }

    private JarScanFilter byIndex(JarScanFilter given) {
        Map<String, Path> jars = layout.librariesByName();
        return (type, name) -> {
            ScanIndex.Findings findings =
                    type == JarScanType.TLD ? layout.scanIndex().find(jars.get(name)) : null;
            return (findings == null || findings.tagLibraries()) && given.check(type, name);
        };
    }

    private void addDefaultServlets() {
        Tomcat.initWebappDefaults(this);
        // If web.xml replaced them, Tomcat would log an error for a context that it does not know yet.
        defaultWelcomeFiles = List.of(findWelcomeFiles());
        defaultWelcomeFiles.forEach(this::removeWelcomeFile);
        setReplaceWelcomeFiles(false);
        Wrapper jsp = (Wrapper) findChild("jsp");
        purpose.jspParameters().forEach(jsp::addInitParameter);
        jsp.setLoadOnStartup(-1);
    }

    private void keepSessions() {
        Path folder = layout.sessions();
        if (folder != null && getManager() == null) {
            StandardManager manager = new StandardManager();
            manager.setPathname(folder.resolve("SESSIONS.ser").toString());
            manager.setPersistAuthentication(true);
            setManager(manager);
        }
    }

    private void addParameter(String name, String value, boolean yields) {
        ApplicationParameter parameter = new ApplicationParameter();
        parameter.setName(name);
        parameter.setValue(value);
        parameter.setOverride(yields);
        addApplicationParameter(parameter);
    }

    @Override
    public void setConfigured(boolean configured) {
        if (configured) {
            getServletContext().setAttribute(StartExchange.ATTRIBUTE, exchange.attribute());
            if (findWelcomeFiles().length == 0) {
                defaultWelcomeFiles.forEach(this::addWelcomeFile);
            }
        }
        super.setConfigured(configured);
    }

    @Override
    public void addServletContainerInitializer(
            ServletContainerInitializer initializer, @Nullable Set<Class<?>> classes) {
        if (purpose != Purpose.DRY_RUN || initializer.getClass().getName().equals(StartExchange.INITIALIZER)) {
            super.addServletContainerInitializer(initializer, classes);
        }
    }

    /** A dry run gets here only if Graft's initializer has not run. */
    @Override
    public boolean listenerStart() {
        return purpose != Purpose.DRY_RUN && super.listenerStart();
    }
}
