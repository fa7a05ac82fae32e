package dev.graft.internal.persistence.provider;

import java.util.List;
import java.util.Map;

/** The properties by which a unit tells its provider where the transaction manager is. */
public final class Platforms {
    private static final String ECLIPSELINK_CLASSES =
            "org\\.eclipse\\.persistence\\.(platform\\.server|transaction)\\.\\w+\\..+";
    private static final String SERVERS =
            "(?i)(Glassfish|SunAS|JBoss|WildFly|WebLogic|WebSphere|(SAP)?NetWeaver|OC4J)\\w*";

    /** The values with which each names an application server, which would then be asked in vain. */
    private static final Map<String, String> OF_SERVERS = Map.of(
            "eclipselink.target-server",
            SERVERS + "|" + ECLIPSELINK_CLASSES,
            "eclipselink.server.platform.class.name",
            SERVERS + "|" + ECLIPSELINK_CLASSES,
            "eclipselink.jta.controller",
            ECLIPSELINK_CLASSES,
            "hibernate.transaction.jta.platform",
            "(?i)(org\\.hibernate\\..*\\.)?(SunOne|GlassFish|Payara|JBossAS|JBossAppServer|WildFly|Weblogic|WebSphere|SapNetWeaver|OC4J|Resin)\\w*");

    private Platforms() {}

    /** Takes out those that name an application server, and returns their names. The provider then finds Narayana. */
    public static List<String> removeLeftovers(Map<String, String> properties, Vendor vendor) {
        List<String> names = properties.keySet().stream()
                .filter(name -> name.startsWith(vendor == Vendor.HIBERNATE ? "hibernate." : "eclipselink.")
                        && OF_SERVERS.containsKey(name)
                        && properties.getOrDefault(name, "").strip().matches(OF_SERVERS.get(name)))
                .toList();
        names.forEach(properties::remove);
        return names;
    }

    /** The names of those that could keep a provider from joining. */
    public static List<String> in(Map<String, String> properties) {
        return properties.keySet().stream()
                .filter(name -> OF_SERVERS.containsKey(name) || name.equals("hibernate.transaction.coordinator_class"))
                .toList();
    }
}
