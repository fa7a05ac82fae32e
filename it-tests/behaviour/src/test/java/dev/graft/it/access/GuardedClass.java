package dev.graft.it.access;

import java.util.List;

/** One generated class, whose method {@code work} is meant for members. */
record GuardedClass(Shape shape, Kind kind, Place place) {
    private static final String MEMBERS = "@jakarta.annotation.security.RolesAllowed(\"member\") ";
    private static final String ANYONE = "@jakarta.annotation.security.PermitAll ";

    /** Its name in addresses, events and expressions. */
    String name() {
        return shape + "_" + kind + "_" + place;
    }

    /** It differs from the name, since servers disagree on which of the two makes the address of a web service. */
    String className() {
        return name() + "_Bean";
    }

    List<String> sources() {
        String signature = shape.signature.formatted(name());
        String body = " { " + shape.body + " }";
        String method = shape.onMethod + " public " + signature + body;
        // Jakarta REST hands its annotations down, and the other specifications do not.
        String overriding = shape.onMethod.contains("ws.rs") ? "public " + signature + body : method;
        String superclass =
                (shape == Shape.WEB_SERVICE ? "@jakarta.jws.WebService(targetNamespace = \"urn:shop\") " : "")
                        + "public abstract class " + name() + "_Base implements Serializable { %s }";
        String extending = "extends " + name() + "_Base";
        String plain = "implements Serializable";
        return switch (place) {
            case CLASS -> List.of(MEMBERS + own(plain, method));
            case METHOD -> List.of(own(plain, MEMBERS + method));
            case SUPERCLASS -> List.of(own(extending, ""), MEMBERS + superclass.formatted(method));
            case METHOD_OF_SUPERCLASS -> List.of(own(extending, ""), superclass.formatted(MEMBERS + method));
            case CLASS_THAT_INHERITS -> List.of(MEMBERS + own(extending, ""), superclass.formatted(method));
            case CLASS_THAT_OVERRIDES ->
                List.of(MEMBERS + own(extending, overriding), superclass.formatted(ANYONE + method));
            case INTERFACE ->
                List.of(
                        own(plain + ", " + name() + "_Contract", overriding),
                        "public interface " + name() + "_Contract { " + MEMBERS + shape.onMethod + " " + signature
                                + "; }");
            case EJB_JAR, WEB_XML -> List.of(own(plain, method));
        };
    }

    private String own(String supertypes, String method) {
        String onError = shape != Shape.ENDPOINT
                ? ""
                : "@jakarta.websocket.OnError " + ANYONE
                        + "public void failed(jakarta.websocket.Session socket, Throwable failure) { Answers.send(socket, failure); }";
        String annotations =
                shape == Shape.ENDPOINT ? kind.annotations.replace("@RequestScoped", "") : kind.annotations;
        return annotations + " " + shape.onClass.formatted(name()) + " public class " + className() + " " + supertypes
                + " { " + method + onError + " }";
    }
}
