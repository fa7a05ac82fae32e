package dev.graft.internal.persistence.weaving;

import dev.graft.internal.addon.ClassPreparer;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.persistence.descriptor.ApplicationClasses;
import dev.graft.internal.persistence.descriptor.DeclaredUnit;
import dev.graft.internal.persistence.descriptor.UnitContents;
import dev.graft.internal.persistence.descriptor.UnitDescription;
import dev.graft.internal.persistence.descriptor.UnitInfo;
import dev.graft.internal.persistence.provider.Platforms;
import dev.graft.internal.persistence.provider.Providers;
import dev.graft.internal.persistence.provider.UnitConnections;
import dev.graft.internal.persistence.provider.Vendor;
import jakarta.persistence.Entity;
import jakarta.persistence.spi.ClassTransformer;
import java.io.IOException;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * Weaves the entities of each unit that wants it. Tomcat loads every class that a servlet's methods mention before any
 * initializer runs, and a provider hands out its transformer only while it starts a unit. So this starts the unit much
 * earlier, without a database, and only as far as that.
 */
public final class Weaving implements ClassPreparer {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String ECLIPSELINK_WEAVING = "eclipselink.weaving";
    private static final Set<String> MARKS =
            Set.of("org.eclipse.persistence.internal.weaving.PersistenceWeaved", "org.hibernate.engine.spi.Managed");

    @Override
    public void prepare(ClassLoader application) {
        try {
            if (application instanceof URLClassLoader loader && WovenClasses.canDefineIn(loader)) {
                weaveAll(loader);
            }
        } catch (IOException | RuntimeException e) {
            LOG.log(Level.FINE, "The units cannot be read, which their start will report", e);
        }
    }

    private static void weaveAll(URLClassLoader loader) throws IOException {
        Providers providers = new Providers(loader);
        List<DeclaredUnit> wanting = DeclaredUnit.allOf(loader).stream()
                .filter(declared -> wantsWeaving(declared.unit(), providers))
                .toList();
        if (!wanting.isEmpty()) {
            ApplicationClasses classes = ApplicationClasses.of(loader);
            WovenClasses woven = new WovenClasses(loader);
            wanting.forEach(declared -> weave(declared, providers, classes, woven));
        }
    }

    private static boolean wantsWeaving(UnitDescription unit, Providers providers) {
        try {
            return unit.faults().isEmpty() && isWanted(unit, providers.vendorOf(unit));
        } catch (RuntimeException | LinkageError e) {
            LOG.log(Level.FINE, "Cannot find the provider of " + unit + ", which its start will report", e);
            return false;
        }
    }

    private static void weave(
            DeclaredUnit declared, Providers providers, ApplicationClasses classes, WovenClasses woven) {
        try {
            UnitDescription unit = declared.unit();
            ClassLoader loader = classes.loader();
            Vendor vendor = providers.vendorOf(unit);
            UnitContents contents = UnitContents.of(declared, classes, false);
            Map<String, String> properties = new HashMap<>(unit.properties());
            Platforms.removeLeftovers(properties, vendor);
            UnitConnections.removeFrom(properties, vendor);
            Consumer<ClassTransformer> use = vendor == Vendor.ECLIPSELINK
                    ? transformer -> woven.define(namesKnownTo(transformer), transformer)
                    : transformer -> enhance(contents.classes(), transformer, loader, woven);
            Map<String, Object> withoutDatabase = new HashMap<>(Map.of(
                    "jakarta.persistence.transactionType", "RESOURCE_LOCAL",
                    "eclipselink.session-name", "graft-weaving-" + UUID.randomUUID(),
                    "eclipselink.deploy-on-startup", "false",
                    "eclipselink.validation-only", "false"));
            providers
                    .of(unit)
                    .createContainerEntityManagerFactory(
                            new UnitInfo(unit, contents, null, null, properties, loader, use), withoutDatabase)
                    .close();
        } catch (FarEnough e) {
            LOG.fine("Enhanced the entities of " + declared.unit());
        } catch (RuntimeException | LinkageError e) {
            LOG.log(Level.FINE, "Cannot weave the entities of " + declared.unit(), e);
        }
    }

    /** Hibernate would enhance by default, which changes how entities behave. It must be asked. */
    public static boolean isWanted(UnitDescription unit, Vendor vendor) {
        return switch (vendor) {
            case ECLIPSELINK ->
                unit.properties()
                        .getOrDefault(ECLIPSELINK_WEAVING, System.getProperty(ECLIPSELINK_WEAVING, "true"))
                        .strip()
                        .equalsIgnoreCase("true");
            case HIBERNATE ->
                Stream.of("DirtyTracking", "LazyInitialization", "AssociationManagement")
                        .map(feature -> unit.properties().get("hibernate.enhancer.enable" + feature))
                        .anyMatch(Boolean::parseBoolean);
            case OTHER -> false;
        };
    }

    /** They include the classes that only a mapping file names. */
    private static List<String> namesKnownTo(ClassTransformer weaver) {
        try {
            Map<?, ?> details = (Map<?, ?>)
                    weaver.getClass().getMethod("getClassDetailsMap").invoke(weaver);
            return details.keySet().stream()
                    .map(name -> name.toString().replace('/', '.'))
                    .toList();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void enhance(List<String> names, ClassTransformer enhancer, ClassLoader loader, WovenClasses woven) {
        try {
            for (String name : names) {
                enhancer.getClass()
                        .getMethod("discoverTypes", ClassLoader.class, String.class)
                        .invoke(enhancer, loader, name);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        woven.define(names, enhancer);
        // Hibernate would go on to connect.
        throw new FarEnough();
    }

    /** Says so if a unit that has started wants woven entities, and has others. */
    public static void check(UnitInfo info, Vendor vendor) {
        UnitDescription unit = info.unit();
        if (isWanted(unit, vendor)
                && info.getManagedClassNames().stream()
                        .map(name -> Classes.find(name, info.loader()))
                        .anyMatch(type -> type != null && type.isAnnotationPresent(Entity.class) && !isWoven(type))) {
            LOG.warning("The entities of " + unit + " could not be woven at run time, which takes the class loader of a"
                    + " WAR on Tomcat or Jetty. Lazy loading of single values and fetch graphs need static weaving then."
                    + " Add the provider's build step"
                    + (vendor == Vendor.ECLIPSELINK
                            ? " and set " + ECLIPSELINK_WEAVING + " to static, or set that to false."
                            : ", or remove the hibernate.enhancer properties."));
        }
    }

    private static boolean isWoven(Class<?> type) {
        return MARKS.contains(type.getName())
                || Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                        .anyMatch(Weaving::isWoven);
    }

    private static final class FarEnough extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
