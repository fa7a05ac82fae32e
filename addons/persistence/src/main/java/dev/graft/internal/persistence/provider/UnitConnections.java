package dev.graft.internal.persistence.provider;

import static dev.graft.internal.persistence.provider.ConnectionProperty.DATA_SOURCE;
import static dev.graft.internal.persistence.provider.ConnectionProperty.DRIVER;
import static dev.graft.internal.persistence.provider.ConnectionProperty.ISOLATION;
import static dev.graft.internal.persistence.provider.ConnectionProperty.JTA_DATA_SOURCE;
import static dev.graft.internal.persistence.provider.ConnectionProperty.NON_JTA_DATA_SOURCE;
import static dev.graft.internal.persistence.provider.ConnectionProperty.OF_DRIVER;
import static dev.graft.internal.persistence.provider.ConnectionProperty.OF_PROVIDER;
import static dev.graft.internal.persistence.provider.ConnectionProperty.OWN_CONNECTIONS;
import static dev.graft.internal.persistence.provider.ConnectionProperty.PASSWORD;
import static dev.graft.internal.persistence.provider.ConnectionProperty.URL;
import static dev.graft.internal.persistence.provider.ConnectionProperty.USER;

import dev.graft.internal.loading.Classes;
import dev.graft.internal.persistence.datasource.DataSources;
import dev.graft.internal.persistence.datasource.Database;
import dev.graft.internal.persistence.datasource.Isolation;
import dev.graft.internal.persistence.datasource.Source;
import dev.graft.internal.persistence.descriptor.UnitDescription;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.sql.Driver;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Chooses the database of one unit, and names each of its properties that then has no effect. */
public final class UnitConnections {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String POOL_CLASS = "hibernate.connection.provider_class";
    private static final String KNOWN_POOLS = "(?i)hikari(cp)?|c3p0|agroal|proxool|vibur|ucp"
            + "|(org\\.hibernate|com\\.zaxxer|org\\.vibur)\\..*(Hikari|C3P0|Agroal|Proxool|Vibur|UCP|DriverManager).*";
    private static final String TRUSTS_THE_POOL = "hibernate.connection.provider_disables_autocommit";

    private final UnitDescription unit;
    private final Vendor vendor;
    private final DataSources dataSources;
    private final ClassLoader loader;
    private final Map<String, String> properties;
    private final Set<String> honoured = new HashSet<>();
    private final @Nullable String database;
    private @Nullable DataSource jta;
    private @Nullable DataSource nonJta;

    /** Fails if the database is not named, or does not answer. */
    public UnitConnections(UnitDescription unit, Vendor vendor, DataSources dataSources, ClassLoader loader) {
        this.unit = unit;
        this.vendor = vendor;
        this.dataSources = dataSources;
        this.loader = loader;
        this.properties = new LinkedHashMap<>(unit.properties());
        Source source = choose();
        this.database = source == null ? null : source.toString();
        if (unit.jta()) {
            jta = requireTransactional(source).enlisting();
        }
        if (source != null) {
            source.check(unit.where());
            Source other = unit.jta() ? named(nameOf("non-jta-data-source", NON_JTA_DATA_SOURCE)) : source;
            nonJta = other == null ? null : other.outsideTransactions();
            takePropertiesFor(source);
        }
    }

    /** Its database in words, without secrets. Null if the provider opens the connections. */
    @Nullable
    String database() {
        return database;
    }

    public @Nullable DataSource jta() {
        return jta;
    }

    /** Null for a JTA unit without a second data source, and for a resource-local one that its provider connects. */
    public @Nullable DataSource nonJta() {
        return nonJta;
    }

    /** Those that are left for the provider, which gets no password to log unless it has to connect by itself. */
    public Map<String, String> properties() {
        return properties;
    }

    /** Takes out all that says how to connect, for a start that must neither connect nor log a password. */
    public static void removeFrom(Map<String, String> properties, Vendor vendor) {
        properties.keySet().removeIf(name -> {
            ConnectionProperty kind = ConnectionProperty.of(name, vendor);
            return kind != null && kind != OF_PROVIDER && kind != OWN_CONNECTIONS;
        });
    }

    private @Nullable Source choose() {
        String name = unit.jta() ? "" : nameOf("non-jta-data-source", NON_JTA_DATA_SOURCE);
        if (name.isEmpty()) {
            name = nameOf("jta-data-source", JTA_DATA_SOURCE);
        }
        List<String> urls = URL.in(properties, vendor);
        boolean standardUrl = urls.stream().anyMatch(ConnectionProperty::isStandard);
        if (name.isEmpty()
                && (!standardUrl
                        || DATA_SOURCE.in(properties, vendor).stream().anyMatch(ConnectionProperty::isStandard))) {
            name = take(DATA_SOURCE).strip();
        }
        if (!name.isEmpty()) {
            return named(name);
        }
        if (!urls.isEmpty()) {
            boolean providersOwn = (!standardUrl && vendor == Vendor.HIBERNATE) || namesAKnownPool();
            return !unit.jta() && providersOwn ? null : ofUrl();
        }
        if (vendor == Vendor.OTHER && properties.keySet().stream().anyMatch(each -> each.matches("(?i).*url"))) {
            return null;
        }
        return ofDefault();
    }

    private boolean namesAKnownPool() {
        return vendor == Vendor.HIBERNATE
                && properties.getOrDefault(POOL_CLASS, "").strip().matches(KNOWN_POOLS);
    }

    /** The standard property overrides the element, and that an older property. */
    private String nameOf(String element, ConnectionProperty kind) {
        String standard = unit.one(element, kind == JTA_DATA_SOURCE ? "jtaDataSource" : "nonJtaDataSource");
        return standard.isEmpty() ? take(kind).strip() : honour(kind, standard);
    }

    /** The value of the first property of a kind, or the empty string. */
    private String take(ConnectionProperty kind) {
        return honour(
                kind,
                kind.in(properties, vendor).stream()
                        .findFirst()
                        .map(properties::get)
                        .orElse(""));
    }

    private String honour(ConnectionProperty kind, String value) {
        kind.in(properties, vendor).stream()
                .filter(name -> properties.getOrDefault(name, "").strip().equals(value.strip()))
                .forEach(honoured::add);
        return value;
    }

    private @Nullable Source named(String name) {
        Source source = name.isEmpty() ? null : dataSources.find(List.of(name));
        if (source == null && !name.isEmpty()) {
            throw DataSources.missing(List.of(name), unit.where());
        }
        return source;
    }

    private Source ofUrl() {
        String driver = take(DRIVER);
        Map<String, String> forDriver = new HashMap<>();
        Class<?> type = driver.isEmpty() ? Driver.class : Classes.find(driver, loader);
        // A driver passes over a property that it does not know. A data source would stop the start.
        if (type != null && Driver.class.isAssignableFrom(type)) {
            for (String name : OF_DRIVER.in(properties, vendor)) {
                forDriver.put(ConnectionProperty.ofDriver(name), properties.get(name));
                honoured.add(name);
            }
        }
        Map.of("user", take(USER), "password", take(PASSWORD)).forEach((name, value) -> {
            if (!value.isEmpty()) {
                forDriver.put(name, value);
            }
        });
        int isolation = ISOLATION.in(properties, vendor).stream()
                .findFirst()
                .map(this::isolation)
                .orElse(Isolation.UNSET);
        return dataSources.ofUnit(Database.of(driver, take(URL), forDriver), isolation, unit.where());
    }

    private int isolation(String property) {
        return Isolation.of(properties.getOrDefault(property, ""));
    }

    private @Nullable Source ofDefault() {
        Source source = dataSources.defaultFor(unit.name());
        boolean elsewhere = vendor == Vendor.HIBERNATE && loader.getResource("hibernate.properties") != null;
        if (source != null
                && (elsewhere
                        || System.getProperties().stringPropertyNames().stream()
                                .map(name -> ConnectionProperty.of(name, vendor))
                                .anyMatch(kind -> kind == URL || kind == DATA_SOURCE))) {
            LOG.warning("Graft gives " + DataSources.DEFAULT + " to " + unit + ", which names no database. One in"
                    + " hibernate.properties or in a system property is not used. Name the database in the unit.");
        }
        return source;
    }

    private Source requireTransactional(@Nullable Source source) {
        if (source == null) {
            throw new ProblemException(
                    unit.where(),
                    "It has no data source that could take part in transactions.",
                    "Add a <jta-data-source>, or the property jakarta.persistence.jdbc.url.");
        }
        if (!source.isTransactional()) {
            throw new ProblemException(
                    unit.where(),
                    "Its data source is defined with transactional = false, so its changes would be outside the transaction.",
                    "Remove that, or make the unit RESOURCE_LOCAL.");
        }
        return source;
    }

    private void takePropertiesFor(Source source) {
        ISOLATION.in(properties, vendor).stream()
                .filter(name -> isolation(name) != Isolation.UNSET && source.hasIsolation(isolation(name)))
                .forEach(honoured::add);
        List<String> own = OWN_CONNECTIONS.in(properties, vendor).stream()
                .filter(name -> !(name.equals(POOL_CLASS) && namesAKnownPool()))
                .toList();
        List<String> unused = Stream.of(ConnectionProperty.values())
                .filter(kind -> kind != OF_PROVIDER)
                .flatMap(kind -> kind.in(properties, vendor).stream())
                .filter(name -> !honoured.contains(name) && !own.contains(name))
                .toList();
        properties.keySet().removeIf(name -> {
            ConnectionProperty kind = ConnectionProperty.of(name, vendor);
            return kind != null && kind != OF_PROVIDER && !own.contains(name);
        });
        if (vendor == Vendor.HIBERNATE && !source.isPooledByServer()) {
            // Graft's pools have auto-commit on. If Hibernate left it so, each statement would survive a rollback.
            // It also reads this from hibernate.properties and from system properties.
            properties.put(TRUSTS_THE_POOL, "false");
        }
        if (!unused.isEmpty()) {
            LOG.warning("These properties of " + unit + " have no effect, since Graft gives it the data source "
                    + source
                    + ": " + Text.plain(String.join(", ", unused)) + ". Remove them, and set up the pool where its data"
                    + " source is defined, or with graft.dataSources.maxPoolSize.");
        }
        if (!own.isEmpty()) {
            LOG.warning(
                    "Graft gives the data source " + source + " to " + unit + ". Connections that its provider opens"
                            + " by other means take part in no JTA transaction. Check "
                            + Text.plain(String.join(", ", own)) + ".");
        }
    }
}
