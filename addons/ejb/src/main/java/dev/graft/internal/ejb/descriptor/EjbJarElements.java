package dev.graft.internal.ejb.descriptor;

import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.ProblemException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The elements of ejb-jar.xml that Graft honours, and where each may stand. Their order does not matter. */
final class EjbJarElements {
    private static final String CALLBACKS =
            " around-invoke* around-timeout* post-construct* pre-destroy* post-activate* pre-passivate*";
    private static final String REFERENCES = " env-entry* ejb-ref* ejb-local-ref* resource-ref* resource-env-ref*";
    private static final String BOUND = " injection-target* lookup-name";
    private static final Set<String> REMARKS = Set.of("description", "display-name", "icon");

    /** The children of each element that has any. One with a star can be repeated. */
    private static final Map<String, Set<String>> CHILDREN = new HashMap<>();

    static {
        allow("ejb-jar", "module-name enterprise-beans* interceptors* assembly-descriptor* ejb-client-jar");
        allow("enterprise-beans", "session*");
        allow(
                "session",
                "ejb-name business-local* business-remote* local-bean ejb-class session-type stateful-timeout"
                        + " timeout-method timer* init-on-startup concurrency-management-type concurrent-method* depends-on"
                        + " remove-method* async-method* transaction-type after-begin-method before-completion-method"
                        + " after-completion-method security-role-ref* security-identity passivation-capable"
                        + CALLBACKS + REFERENCES);
        allow("stateful-timeout access-timeout", "timeout unit");
        allow(
                "timeout-method bean-method async-method after-begin-method before-completion-method after-completion-method",
                "method-name method-params");
        allow("method", "ejb-name method-intf method-name method-params");
        allow("method-params", "method-param*");
        allow("timer", "schedule start end timeout-method persistent timezone info");
        allow("schedule", "second minute hour day-of-month month day-of-week year");
        allow("concurrent-method", "method lock access-timeout");
        allow("depends-on", "ejb-name*");
        allow("remove-method", "bean-method retain-if-exception");
        allow("around-invoke around-timeout", "class method-name");
        allow(
                "around-construct post-construct pre-destroy post-activate pre-passivate",
                "lifecycle-callback-class lifecycle-callback-method");
        allow("env-entry", "env-entry-name env-entry-type env-entry-value" + BOUND);
        allow("ejb-ref", "ejb-ref-name ejb-ref-type remote ejb-link" + BOUND);
        allow("ejb-local-ref", "ejb-ref-name ejb-ref-type local ejb-link" + BOUND);
        allow("resource-ref", "res-ref-name res-type res-auth res-sharing-scope" + BOUND);
        allow("resource-env-ref", "resource-env-ref-name resource-env-ref-type" + BOUND);
        allow("injection-target", "injection-target-class injection-target-name");
        allow("security-role-ref", "role-name role-link");
        allow("security-identity", "use-caller-identity run-as");
        allow("run-as security-role", "role-name");
        allow("interceptors", "interceptor*");
        allow("interceptor", "interceptor-class around-construct*" + CALLBACKS + REFERENCES);
        allow(
                "assembly-descriptor",
                "security-role* method-permission* container-transaction* interceptor-binding* exclude-list* application-exception*");
        allow("method-permission", "role-name* unchecked method*");
        allow("container-transaction", "method* trans-attribute");
        allow(
                "interceptor-binding",
                "ejb-name interceptor-class* interceptor-order exclude-default-interceptors exclude-class-interceptors method");
        allow("interceptor-order", "interceptor-class*");
        allow("exclude-list", "method*");
        allow("application-exception", "exception-class rollback inherited");
    }

    private EjbJarElements() {}

    private static void allow(String parents, String children) {
        for (String parent : parents.split(" ", -1)) {
            CHILDREN.put(parent, Set.of(children.split(" ", -1)));
        }
    }

    /** Fails with every element that would have no effect. */
    static void check(XmlElement parent) {
        Set<String> allowed = CHILDREN.getOrDefault(parent.name(), Set.of());
        Set<String> seen = new HashSet<>();
        Problems.collect(parent.children(), child -> {
            String name = child.name();
            if (REMARKS.contains(name)) {
                return;
            }
            if (!allowed.contains(name) && !allowed.contains(name + "*")) {
                throw new ProblemException(
                        child.location(),
                        "Graft does not honour <" + name + "> in <" + parent.name() + ">.",
                        remedy(name, allowed));
            }
            if (!seen.add(name) && allowed.contains(name)) {
                throw new ProblemException(
                        child.location(),
                        "<" + parent.name() + "> has a second <" + name + ">.",
                        "Remove one of them.");
            }
            check(child);
        });
    }

    private static String remedy(String name, Set<String> allowed) {
        return allowed.stream()
                .map(each -> each.replace("*", ""))
                .filter(each -> Text.distance(each, name) <= 2)
                .sorted()
                .findFirst()
                .map(nearest -> "Remove it, or correct its name. The nearest is <" + nearest + ">.")
                .orElse(
                        "Remove it. If it has an annotation, use that. Graft runs session beans with business interfaces or with none.");
    }
}
