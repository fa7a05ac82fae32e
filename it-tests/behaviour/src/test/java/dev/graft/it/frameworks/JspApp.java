package dev.graft.it.frameworks;

import dev.graft.it.app.Scoped;
import dev.graft.it.app.Tracked;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.servlet.jsp.tagext.SimpleTagSupport;
import java.io.IOException;
import java.util.List;

public final class JspApp {
    private JspApp() {}

    @Named("helper")
    @Dependent
    public static class Assistant extends Tracked {
        private static final long serialVersionUID = 1L;

        @Override
        protected String kind() {
            return "helper";
        }

        public List<String> names() {
            return List.of("<ada>", "bob");
        }
    }

    public static class Who extends SimpleTagSupport {
        @Inject
        Scoped.PerSession session;

        @Inject
        Scoped.Tool tool;

        @Override
        public void doTag() throws IOException {
            getJspContext().getOut().print(session.id() + " " + tool.id());
        }
    }
}
