package dev.graft.it.access;

/** Where the application says that only members may call the method. */
enum Place {
    /** On the class, which declares the method. */
    CLASS,
    METHOD,
    /** On the superclass, from which the class inherits the method. */
    SUPERCLASS,
    /** On the method, which the class inherits. */
    METHOD_OF_SUPERCLASS,
    /** On the class, which inherits the method from a superclass that says nothing. */
    CLASS_THAT_INHERITS,
    /** On the class, which overrides a method that is {@code @PermitAll} in its superclass. */
    CLASS_THAT_OVERRIDES,
    /** On the method of an interface that the class implements. */
    INTERFACE,
    /** In a {@code <method-permission>}. */
    EJB_JAR,
    /** In a {@code <security-constraint>} for the address. */
    WEB_XML
}
