package dev.graft.internal.ejb;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.ejb.bean.Component;
import dev.graft.internal.ejb.bean.RunningSessionBeans;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.ejb.model.EjbModule;
import dev.graft.internal.ejb.names.Environment;
import dev.graft.internal.text.Text;
import dev.graft.spi.ConsolePage;
import java.util.List;
import java.util.logging.Logger;

/** What the log and the console say about the session beans. */
record SessionBeanOverview(EjbModule module, RunningSessionBeans components, Environment environment) {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    void log() {
        for (BeanDefinition<?> bean : module.beans()) {
            LOG.config(() -> bean + " is at "
                    + Text.plain(String.join(", ", environment.namesOf(bean).keySet())));
            for (Class<?> view : bean.views().remote()) {
                LOG.info("The @Remote view " + view.getName() + " of " + bean
                        + " is not exported. It works inside this application, with its values copied.");
            }
            if (!bean.mappedName().isEmpty()) {
                LOG.warning("The mappedName of " + bean
                        + " is no JNDI name here, and only @EJB(mappedName) finds it. Look it up as java:module/"
                        + Text.plain(bean.getEjbName()) + ".");
            }
        }

        if (!module.beans().isEmpty()) {
            LOG.info(Text.count(module.beans().size(), "session bean") + " below java:global/"
                    + Text.plain(module.name()) + ", java:app/" + Text.plain(module.name()) + " and java:module.");
        }
    }

    ConsolePage.Table table() {
        return new ConsolePage.Table(
                "Session beans",
                List.of("Name", "Kind", "Class", "Views", "JNDI names", "Transactions", "Instances"),
                components.all().stream().map(this::row).toList(),
                "The application has no session beans.");
    }

    private List<String> row(Component component) {
        BeanDefinition<?> bean = component.definition();
        return List.of(
                bean.getEjbName(),
                bean.kind().toString(),
                bean.getBeanClass().getName(),
                bean.views().all().stream()
                        .map(view -> !view.isInterface()
                                ? "no-interface"
                                : view.getName() + (bean.views().remote().contains(view) ? " (remote)" : ""))
                        .collect(joining(", ")),
                String.join(", ", environment.namesOf(bean).keySet()),
                bean.managesTransactions() ? "by the bean" : "by the container",
                component.instancesInWords());
    }
}
