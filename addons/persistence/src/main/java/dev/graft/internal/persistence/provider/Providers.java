package dev.graft.internal.persistence.provider;

import dev.graft.internal.persistence.descriptor.UnitDescription;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import jakarta.persistence.spi.PersistenceProvider;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The JPA providers of an application. They are looked for once, and each is created once, when a unit needs it. */
public final class Providers {
    private final ClassLoader loader;
    private final Map<Class<?>, PersistenceProvider> created = new HashMap<>();
    private @Nullable List<ServiceLoader.Provider<PersistenceProvider>> found;

    public Providers(ClassLoader loader) {
        this.loader = loader;
    }

    /** Tells without creating the provider. */
    public Vendor vendorOf(UnitDescription unit) {
        return Vendor.of(choose(unit).type());
    }

    /** The provider that a unit names, or else the only one. */
    public PersistenceProvider of(UnitDescription unit) {
        ServiceLoader.Provider<PersistenceProvider> chosen = choose(unit);
        return created.computeIfAbsent(chosen.type(), type -> chosen.get());
    }

    private List<ServiceLoader.Provider<PersistenceProvider>> all() {
        if (found == null) {
            found = ServiceLoader.load(PersistenceProvider.class, loader).stream()
                    .toList();
        }
        return found;
    }

    private ServiceLoader.Provider<PersistenceProvider> choose(UnitDescription unit) {
        String wanted = unit.one("provider", "provider");
        List<ServiceLoader.Provider<PersistenceProvider>> all = all();
        List<ServiceLoader.Provider<PersistenceProvider>> matching = all.stream()
                .filter(each -> wanted.isEmpty() || each.type().getName().equals(wanted))
                .toList();
        if (matching.size() == 1) {
            return matching.get(0);
        }
        String present = String.join(
                ", ", all.stream().map(each -> each.type().getName()).toList());
        if (!matching.isEmpty()) {
            throw new ProblemException(
                    unit.where(),
                    "It names no provider, and the application has several: " + present + ".",
                    "Choose one with <provider>.");
        }
        throw new ProblemException(
                unit.where(),
                wanted.isEmpty()
                        ? "The application has no JPA provider."
                        : "Its provider " + Text.plain(wanted) + " is missing.",
                all.isEmpty()
                        ? "Add one, such as org.hibernate.orm:hibernate-core."
                        : "Add it, or name one that is there: " + present + ". For that, change "
                                + unit.placeOfProvider() + ".");
    }
}
