package dev.graft.internal.ejb.names;

import java.util.function.Supplier;

/** The source of a name that always has the same value. Two for equal values are equal. */
record Constant(Object get) implements Supplier<Object> {}
