package dev.graft.internal.persistence.provider;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of properties by which a unit says how to connect. Each has a regular expression for the names that all
 * providers take, and one each for Hibernate's and EclipseLink's own. The first kind that matches a name is its kind.
 */
enum ConnectionProperty {
    JTA_DATA_SOURCE("JPA.jtaDataSource", "", ""),
    NON_JTA_DATA_SOURCE("JPA.nonJtaDataSource", "", ""),
    DATA_SOURCE("JPA.dataSource", "connection.datasource", "POOL(jta|nonJta)DataSource"),
    URL("JPA.jdbc.url", "connection.url|(hikari|c3p0|agroal).jdbcUrl|hikari.dataSource.(url|URL)", "jdbc.url|POOLurl"),
    USER(
            "JPA.jdbc.user",
            "connection.user(name)?|hikari.(username|dataSource.user)|c3p0.user|agroal.principal",
            "jdbc.user|POOLuser|jdbc.property.user"),
    PASSWORD(
            "JPA.jdbc.password",
            "(connection|hikari|hikari.dataSource|c3p0).password|agroal.credential",
            "jdbc.password|POOLpassword|jdbc.property.password"),
    DRIVER(
            "JPA.jdbc.driver",
            "connection.driver_class|hikari.(driver|dataSource)ClassName|c3p0.driverClass|agroal.providerClassName",
            "jdbc.driver"),
    ISOLATION("", "connection.isolation|hikari.transactionIsolation|agroal.jdbcTransactionIsolation", ""),
    /** Has the provider open connections by means that Graft does not know. */
    OWN_CONNECTIONS(
            "",
            "connection.provider_class|multi_tenant_connection_provider|cfg_xml_file",
            "jdbc.connector|sessions-xml|jdbc.sequence-connection-pool.non-jta-data-source"
                    + "|connection-pool.[\\w-]+.(url|jtaDataSource|nonJtaDataSource)"),
    /** Hibernate's settings that only share the prefix of the driver's. */
    OF_PROVIDER(
            "",
            "connection.(provider_disables_autocommit|handling_mode|release_mode|acquisition_mode|login_timeout"
                    + "|datasource_tenant_identifier_resolver)",
            "connection-pool.(?!default|write)[\\w-]+.REST"),
    POOL(
            "",
            "connection.(autocommit|(initial_|min_)?pool_size|pool_validation_interval|creator_factory)"
                    + "|hikari.(?!dataSource.)REST|(c3p0|agroal|proxool|vibur|dbcp|oracleucp).REST",
            "connection-pool.REST|(jdbc.)?(read-|write-)?connections.REST|(min|max)-(read|write)-connections"),
    /** The rest of its name is that of a property of the driver. */
    OF_DRIVER("", "(connection|hikari.dataSource).REST", "jdbc.property.REST");

    private final Pattern standard;
    private final Pattern ofHibernate;
    private final Pattern ofEclipseLink;

    ConnectionProperty(String standard, String ofHibernate, String ofEclipseLink) {
        this.standard = regex(standard);
        this.ofHibernate = regex("hibernate.(" + ofHibernate + ")");
        this.ofEclipseLink = regex("eclipselink.(" + ofEclipseLink + ")");
    }

    private static Pattern regex(String names) {
        return Pattern.compile(names.replace("JPA", "(jakarta|javax).persistence")
                .replace("POOL", "connection-pool.(default.|write.)?")
                .replace(".", "\\.")
                .replace("REST", ".+"));
    }

    /** Null for a property that is about something else, or that is another provider's. */
    static @Nullable ConnectionProperty of(String name, Vendor vendor) {
        return Arrays.stream(values())
                .filter(kind -> kind.standard.matcher(name).matches()
                        || (vendor == Vendor.HIBERNATE
                                && kind.ofHibernate.matcher(name).matches())
                        || (vendor == Vendor.ECLIPSELINK
                                && kind.ofEclipseLink.matcher(name).matches()))
                .findFirst()
                .orElse(null);
    }

    /** The names of this kind that have a value, the standard one first. */
    List<String> in(Map<String, String> properties, Vendor vendor) {
        return properties.keySet().stream()
                .filter(name -> of(name, vendor) == this
                        && !properties.getOrDefault(name, "").isBlank())
                .sorted(Comparator.comparing(name -> !isStandard(name)))
                .toList();
    }

    static boolean isStandard(String name) {
        return name.startsWith("jakarta.");
    }

    static String ofDriver(String name) {
        return name.replaceFirst(
                "^(hibernate\\.(connection|hikari\\.dataSource)|eclipselink\\.jdbc\\.property)\\.", "");
    }
}
