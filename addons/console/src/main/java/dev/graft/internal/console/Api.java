package dev.graft.internal.console;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.console.model.AddonPages;
import dev.graft.internal.console.model.ApplicationOverview;
import dev.graft.internal.console.model.BeanGraph;
import dev.graft.internal.console.model.BeanViews;
import dev.graft.internal.console.model.ResolutionAnswers;
import dev.graft.internal.console.model.SessionInstanceViews;
import dev.graft.internal.console.trace.RecentRequests;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.web.addon.WebSite;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The JSON API, which docs/console.md describes. */
final class Api implements CountsMXBean {
    private final ReentrantLock answering = new ReentrantLock();
    private final ApplicationModel application;
    private final WebSite site;
    private final RecentRequests requests;
    private @Nullable BeanGraph graph;

    Api(ApplicationModel application, WebSite site, RecentRequests requests) {
        this.application = application;
        this.site = site;
        this.requests = requests;
    }

    /** Made on first use, so that the console adds nothing to a start. */
    private BeanGraph graph() {
        answering.lock();
        try {
            if (graph == null) {
                try (ApplicationThread thread = site.requests().states().applicationThread()) {
                    graph = new BeanGraph(application);
                }
            }
            return graph;
        } finally {
            answering.unlock();
        }
    }

    /** Null if there is nothing at that path. One at a time, since the reasoning keeps caches. */
    @Nullable
    Object answer(String path, HttpServletRequest request) {
        answering.lock();
        try {
            BeanViews beans = new BeanViews(graph());
            return switch (path) {
                case "overview" -> ApplicationOverview.of(application, site.context(), graph());
                case "beans" -> beans.all();
                case "unused" -> beans.unused();
                case "observers" -> beans.observers();
                case "extensions" -> ApplicationOverview.extensions(application, graph());
                case "why" -> new ResolutionAnswers(graph(), application).aboutClass(request.getParameter("class"));
                case "resolve" ->
                    new ResolutionAnswers(graph(), application)
                            .aboutInjection(request.getParameter("type"), request.getParameter("qualifiers"));
                case "session" ->
                    new SessionInstanceViews(graph(), request)
                            .of(requireNonNull(site.requests().current()));
                case "requests" -> requests.describe();
                case "access" -> AddonPages.inDetail(application.access().page());
                case "addons" -> addons().all();
                case "export" -> export(beans, request);
                default -> detail(path, beans);
            };
        } finally {
            answering.unlock();
        }
    }

    private @Nullable Object detail(String path, BeanViews beans) {
        if (path.startsWith("addons/")) {
            return addons().detail(path.substring("addons/".length()));
        }
        return path.startsWith("beans/") ? beans.detail(path.substring("beans/".length())) : null;
    }

    private AddonPages addons() {
        return new AddonPages(application.pages());
    }

    private Map<String, @Nullable Object> export(BeanViews beans, HttpServletRequest request) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>();
        for (String part : List.of("overview", "unused", "observers", "extensions", "session", "requests", "access")) {
            all.put(part, answer(part, request));
        }
        all.put("beans", beans.allInDetail());
        all.put("addons", addons().allInDetail());
        return all;
    }

    @Override
    public int getBeanCount() {
        return graph().beans().size();
    }

    @Override
    public int getUnusedBeanCount() {
        return graph().unused().size();
    }

    @Override
    public int getObserverCount() {
        return graph().observers().size();
    }

    @Override
    public int getExtensionCount() {
        return application.extensions().size();
    }

    @Override
    public long getArchiveCount() {
        return application.discovered().archiveCount();
    }

    @Override
    public long getTracedRequestCount() {
        return requests.count();
    }
}
