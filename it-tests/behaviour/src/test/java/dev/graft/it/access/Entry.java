package dev.graft.it.access;

/** How a call gets to the guarded method. */
enum Entry {
    SERVLET(Shape.BEAN, "call/servlet/"),
    FACES_ACTION(Shape.BEAN, "pages/"),
    TIMER(Shape.BEAN, "call/timer/"),
    TASK(Shape.BEAN, "call/task/"),
    /** The guarded method is the observer. */
    OBSERVER(Shape.OBSERVER, "call/observer/"),
    /** An asynchronous observer calls the guarded method. */
    ASYNC_OBSERVER(Shape.BEAN, "call/async/"),
    REST_FOUND_BY_SCAN(Shape.RESOURCE, "found/"),
    REST_FROM_GET_CLASSES(Shape.RESOURCE, "listed/"),
    REST_FROM_GET_SINGLETONS(Shape.RESOURCE, "given/"),
    REST_LOCATED_BY_INJECTION(Shape.SUB_RESOURCE, "found/locate/injected/"),
    REST_LOCATED_BY_CLASS(Shape.SUB_RESOURCE, "found/locate/class/"),
    REST_LOCATED_BY_CONTEXT(Shape.SUB_RESOURCE, "found/locate/context/"),
    REST_LOCATED_BY_NEW(Shape.SUB_RESOURCE, "found/locate/new/"),
    SOAP(Shape.WEB_SERVICE, ""),
    /** The guarded class is the endpoint. */
    WEBSOCKET(Shape.ENDPOINT, "socket/"),
    /** An endpoint that is no bean calls the guarded method. */
    WEBSOCKET_THAT_CALLS(Shape.BEAN, "relay/");

    final Shape shape;
    final String folder;

    Entry(Shape shape, String folder) {
        this.shape = shape;
        this.folder = folder;
    }

    boolean isRest() {
        return shape == Shape.RESOURCE || shape == Shape.SUB_RESOURCE;
    }

    boolean hasHttpSession() {
        return this != TIMER && this != TASK && this != ASYNC_OBSERVER && this != WEBSOCKET_THAT_CALLS;
    }
}
