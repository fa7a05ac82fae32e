package dev.graft.internal.launcher.jetty;

import dev.graft.internal.launcher.server.ScanIndex;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.Jars;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.eclipse.jetty.ee11.webapp.Configuration;
import org.eclipse.jetty.ee11.webapp.MetaInfConfiguration;
import org.eclipse.jetty.ee11.webapp.WebAppContext;
import org.eclipse.jetty.util.resource.Resource;

/** Gives Jetty the jars of a layout, and has it open only those with something in META-INF for it. */
final class IndexedMetaInf extends MetaInfConfiguration {
    private final LayoutWebApp application;
    private final WebAppLayout layout;

    IndexedMetaInf(LayoutWebApp application, WebAppLayout layout) {
        this.application = application;
        this.layout = layout;
    }

    @Override
    public Class<? extends Configuration> replaces() {
        return MetaInfConfiguration.class;
    }

    @Override
    protected List<Resource> findJars(WebAppContext context) {
        return application.resourcesOf(layout.libraries());
    }

    @Override
    protected List<Resource> findClassDirs(WebAppContext context) {
        return application.resourcesOf(layout.classes());
    }

    @Override
    public void scanJars(WebAppContext context, Collection<Resource> jars, boolean useCaches, List<String> kinds)
            throws Exception {
        List<Resource> promising = new ArrayList<>();
        for (Resource jar : jars) {
            ScanIndex.Findings findings = layout.scanIndex().find(jar.getPath());
            if (findings == null
                    || findings.staticFiles()
                    || findings.tagLibraries()
                    || Jars.has(jar.getPath(), "META-INF/web-fragment.xml")) {
                promising.add(jar);
            }
        }
        super.scanJars(context, promising, useCaches, kinds);
    }
}
