package dev.graft.it.access;

/** What a guarded class needs for an entry point to take it. In each text, {@code %s} is the name of the class. */
enum Shape {
    BEAN("@Named(\"%s\")", "", "String work()", "return \"reached\";"),
    OBSERVER("", "", "void work(@Observes @Named(\"%s\") StringBuilder answer)", "answer.append(\"reached\");"),
    RESOURCE("@jakarta.ws.rs.Path(\"%s\")", "@jakarta.ws.rs.GET", "String work()", "return \"reached\";"),
    SUB_RESOURCE("", "@jakarta.ws.rs.GET", "String work()", "return \"reached\";"),
    WEB_SERVICE(
            "@jakarta.jws.WebService(name = \"%s\", targetNamespace = \"urn:shop\")",
            "@jakarta.jws.WebMethod", "String work()", "return \"reached\";"),
    ENDPOINT(
            "@jakarta.websocket.server.ServerEndpoint(\"/socket/%s\")",
            "@jakarta.websocket.OnMessage", "String work(String message)", "return \"reached\";");

    final String onClass;
    final String onMethod;
    final String signature;
    final String body;

    Shape(String onClass, String onMethod, String signature, String body) {
        this.onClass = onClass;
        this.onMethod = onMethod;
        this.signature = signature;
        this.body = body;
    }
}
