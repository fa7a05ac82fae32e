package dev.graft.internal.persistence;

import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.descriptor.WebElements;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.persistence.jpa.Units;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.ProblemException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.SynchronizationType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives the {@code <persistence-context-ref>} and {@code <persistence-unit-ref>} of web.xml their JNDI names. The servers pass over them. */
final class DeclaredReferences {
    private static final WebElements ELEMENTS =
            new WebElements(Set.of("persistence-context-ref", "persistence-unit-ref"));

    private DeclaredReferences() {}

    static void publish(ApplicationSetup application, Units units) throws IOException {
        List<XmlElement> all = new ArrayList<>(ELEMENTS.ofFragments(application.descriptors(), application.loader()));
        all.addAll(ELEMENTS.ofWebXml(application.descriptors()));
        Problems.collect(all, reference -> publish(reference, application.names(), units));
    }

    private static void publish(XmlElement reference, Namespace names, Units units) {
        String name = Namespace.absolute(reference.requiredText(reference.name() + "-name"));
        String unit = reference.textOf("persistence-unit-name");
        if (reference.child("injection-target") != null) {
            throw new ProblemException(
                    reference.location(),
                    "Graft does not inject its <injection-target>.",
                    "Put @PersistenceContext or @PersistenceUnit on that member instead.");
        }
        if (reference.name().equals("persistence-unit-ref")) {
            names.publish(name, EntityManagerFactory.class, units.factory(unit, reference.location()));
            return;
        }
        if (reference.textOf("persistence-context-type").equalsIgnoreCase("Extended")) {
            throw new ProblemException(
                    reference.location(), "An extended persistence context needs a stateful EJB.", "Remove the type.");
        }
        Map<String, String> properties = new HashMap<>();
        reference
                .children("persistence-property")
                .forEach(property -> properties.put(property.requiredText("name"), property.textOf("value")));
        boolean unsynchronized =
                reference.textOf("persistence-context-synchronization").equalsIgnoreCase("Unsynchronized");
        EntityManager manager = units.entityManager(
                unit,
                unsynchronized ? SynchronizationType.UNSYNCHRONIZED : SynchronizationType.SYNCHRONIZED,
                properties,
                reference.location());
        names.publish(name, EntityManager.class, units.references().add(name, EntityManager.class, () -> manager));
    }
}
