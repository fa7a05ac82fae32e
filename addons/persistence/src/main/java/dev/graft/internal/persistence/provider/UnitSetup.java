package dev.graft.internal.persistence.provider;

import dev.graft.internal.loading.Classes;
import dev.graft.internal.persistence.datasource.DataSources;
import dev.graft.internal.persistence.descriptor.ApplicationClasses;
import dev.graft.internal.persistence.descriptor.DeclaredUnit;
import dev.graft.internal.persistence.descriptor.UnitContents;
import dev.graft.internal.persistence.descriptor.UnitDescription;
import dev.graft.internal.persistence.descriptor.UnitInfo;
import dev.graft.internal.problem.Problems;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.spi.PersistenceProvider;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * All that it takes to start a unit.
 *
 * @param provider its provider
 * @param info what that is told
 * @param database its database in words, without secrets, or null if the provider opens the connections
 */
public record UnitSetup(
        PersistenceProvider provider,
        UnitInfo info,
        @Nullable String database) {
    /** Connects to the unit's database. Fails if anything that the unit names is missing. */
    public static UnitSetup of(
            DeclaredUnit declared, ApplicationClasses classes, Providers providers, DataSources dataSources) {
        UnitDescription unit = declared.unit();
        Problems.throwIfAny(unit.faults());
        PersistenceProvider provider = providers.of(unit);
        Vendor vendor = Vendor.of(provider.getClass());
        UnitConnections connections = new UnitConnections(unit, vendor, dataSources, classes.loader());
        List<String> leftovers = Platforms.removeLeftovers(connections.properties(), vendor);
        if (!leftovers.isEmpty()) {
            Logger.getLogger("dev.graft")
                    .warning("Graft overrides " + String.join(" and ", leftovers) + " in " + unit
                            + ", since this is not that application server. You can remove it.");
        }
        return new UnitSetup(
                provider,
                new UnitInfo(
                        unit,
                        UnitContents.of(declared, classes, vendor == Vendor.HIBERNATE),
                        connections.jta(),
                        connections.nonJta(),
                        connections.properties(),
                        classes.loader(),
                        // Classes that could be woven have been, before the server loaded them.
                        transformer -> {}),
                connections.database());
    }

    public Vendor vendor() {
        return Vendor.of(provider.getClass());
    }

    /** {@code onClose} is given what to run after the factory has been closed. */
    public EntityManagerFactory createFactory(BeanManager beans, Consumer<Runnable> onClose) {
        Map<String, Object> given = new HashMap<>(Map.of("jakarta.persistence.bean.manager", beans));
        if (validates()) {
            given.computeIfAbsent("jakarta.persistence.validation.factory", key -> Validators.factory(beans, onClose));
        }
        if (vendor() == Vendor.ECLIPSELINK && (info.jta() != null || info.nonJta() != null)) {
            // It would connect and make its tables only at the first use.
            given.put("eclipselink.deploy-on-startup", "true");
            if (info.unit().jta()
                    && info.unit().one("jta-data-source", "jtaDataSource").isEmpty()) {
                // To an application that starts such a unit itself it is resource-local, and must not be this one.
                given.put("eclipselink.application-id", "graft");
            }
        }
        return provider.createContainerEntityManagerFactory(info, given);
    }

    private boolean validates() {
        String mode = info.properties()
                .getOrDefault(
                        "jakarta.persistence.validation.mode",
                        info.getValidationMode().name());
        return !mode.strip().equalsIgnoreCase(ValidationMode.NONE.name())
                && Classes.find("jakarta.validation.Validation", UnitSetup.class.getClassLoader()) != null;
    }
}
