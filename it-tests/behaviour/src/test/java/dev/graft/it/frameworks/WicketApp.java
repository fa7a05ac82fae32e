package dev.graft.it.frameworks;

import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.enterprise.context.Conversation;
import jakarta.inject.Inject;
import java.io.Serializable;
import org.apache.wicket.Page;
import org.apache.wicket.cdi.CdiConfiguration;
import org.apache.wicket.core.request.handler.RenderPageRequestHandler;
import org.apache.wicket.markup.html.WebPage;
import org.apache.wicket.markup.html.basic.Label;
import org.apache.wicket.markup.html.link.Link;
import org.apache.wicket.protocol.http.WebApplication;
import org.apache.wicket.request.IRequestHandler;
import org.apache.wicket.request.cycle.IRequestCycleListener;
import org.apache.wicket.request.cycle.RequestCycle;

public class WicketApp extends WebApplication {
    @Override
    public Class<? extends Page> getHomePage() {
        return Home.class;
    }

    @Override
    protected void init() {
        new CdiConfiguration().configure(this);
        mountPage("home", Home.class);
        getRequestCycleListeners().add(new IRequestCycleListener() {
            @Override
            public IRequestHandler onException(RequestCycle cycle, Exception failure) {
                Journal.note("handled " + failure.getClass().getSimpleName());
                return new RenderPageRequestHandler(Home.class);
            }
        });
    }

    public static class Home extends WebPage {
        private static final long serialVersionUID = 1L;

        @Inject
        Scoped.Ids ids;

        @Inject
        Conversation conversation;

        public Home() {
            add(new Label("ids", () -> ids.all()));
            add(link("begin", () -> conversation.begin()));
            add(link("again", () -> {}));
            add(link("end", () -> {
                conversation.end();
                setResponsePage(Home.class);
            }));
        }

        private static Link<Void> link(String id, Action action) {
            return new Link<>(id) {
                @Override
                public void onClick() {
                    action.run();
                }
            };
        }
    }

    interface Action extends Runnable, Serializable {}
}
