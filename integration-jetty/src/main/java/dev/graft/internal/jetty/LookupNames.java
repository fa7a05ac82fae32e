package dev.graft.internal.jetty;

import dev.graft.internal.jetty.facade.Jetty;
import dev.graft.internal.jetty.facade.NamingTypes;
import dev.graft.internal.jetty.facade.NamingTypes.Descriptor;
import dev.graft.internal.jetty.facade.NamingTypes.Node;
import dev.graft.internal.jetty.facade.ServletTypes.MetaData;
import dev.graft.internal.jetty.facade.ServletTypes.WebAppContext;
import java.util.Map;
import java.util.stream.Stream;
import javax.naming.LinkRef;

/** Jetty passes over the {@code <lookup-name>} of a reference, and fails unless it has a resource for it. This gives it a link. */
record LookupNames(Jetty jetty, WebAppContext context) {
    private static final Map<String, String> NAME_ELEMENTS = Map.of(
            "resource-ref",
            "res-ref-name",
            "resource-env-ref",
            "resource-env-ref-name",
            "message-destination-ref",
            "message-destination-ref-name");

    /** Call it after Jetty has parsed the descriptors, and before it applies them. */
    void link() {
        MetaData descriptors = context.getMetaData();
        Stream.concat(
                        Stream.ofNullable(descriptors.getWebDescriptor()),
                        descriptors.getNamedFragmentDescriptors().values().stream())
                .map(descriptor -> jetty.view(Descriptor.class, descriptor).getRoot())
                .forEach(root -> NAME_ELEMENTS.forEach((element, nameElement) -> root.iterator(element)
                        .forEachRemaining(reference -> link(jetty.view(Node.class, reference), nameElement))));
    }

    private void link(Node reference, String nameElement) {
        String name = reference.getString(nameElement, false, true);
        String target = reference.getString("lookup-name", false, true);
        if (name != null
                && target != null
                && !target.isEmpty()
                && NamingTypes.arePresent(jetty)
                && Stream.of(context.target(), context.getServer().target(), jetty.environment(), null)
                        .noneMatch(scope -> NamingTypes.hasEntry(jetty, scope, name))) {
            NamingTypes.addEntry(jetty, context.target(), name, new LinkRef(target));
        }
    }
}
