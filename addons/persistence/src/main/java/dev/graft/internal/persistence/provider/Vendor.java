package dev.graft.internal.persistence.provider;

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
}
