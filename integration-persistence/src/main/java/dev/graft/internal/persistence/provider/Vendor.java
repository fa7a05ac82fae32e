package dev.graft.internal.persistence.provider;

import dev.graft.internal.persistence.descriptor.UnitDescription;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import jakarta.persistence.spi.PersistenceProvider;
import java.util.List;
import java.util.ServiceLoader;

/** The providers whose own properties Graft knows. */
public enum Vendor {
    HIBERNATE,
    ECLIPSELINK,
    OTHER;

    /** A provider may extend one of these. */
    public static Vendor of(Class<?> provider) {
        for (Class<?> type = provider; type != null; type = type.getSuperclass()) {
            if (type.getName().startsWith("org.hibernate.")) {
                return HIBERNATE;
            }
            if (type.getName().startsWith("org.eclipse.persistence.")) {
                return ECLIPSELINK;
            }
        }
        return OTHER;
    }

    /** The provider that a unit names, or else the only one. It is not yet created. */
    public static ServiceLoader.Provider<PersistenceProvider> providerOf(UnitDescription unit, ClassLoader loader) {
        String wanted = unit.one("provider", "provider");
        List<ServiceLoader.Provider<PersistenceProvider>> all =
                ServiceLoader.load(PersistenceProvider.class, loader).stream().toList();
        List<ServiceLoader.Provider<PersistenceProvider>> matching = all.stream()
                .filter(each -> wanted.isEmpty() || each.type().getName().equals(wanted))
                .toList();
        if (matching.size() == 1) {
            return matching.get(0);
        }
        String present = String.join(
                ", ", all.stream().map(each -> each.type().getName()).toList());
        if (!matching.isEmpty()) {
            throw new Problems(
                    unit.where(),
                    "It names no provider, and the application has several: " + present + ".",
                    "Choose one with <provider>.");
        }
        throw new Problems(
                unit.where(),
                wanted.isEmpty()
                        ? "The application has no JPA provider."
                        : "Its provider " + Text.plain(wanted) + " is missing.",
                all.isEmpty()
                        ? "Add one, such as org.hibernate.orm:hibernate-core."
                        : "Add it, or name one that is there: " + present + ".");
    }
}
