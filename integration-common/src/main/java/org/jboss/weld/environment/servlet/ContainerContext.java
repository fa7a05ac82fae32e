package org.jboss.weld.environment.servlet;

/** The methods of {@link Container} mention it. Graft makes none. */
public final class ContainerContext {
    private ContainerContext() {}
}
