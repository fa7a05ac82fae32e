package org.jboss.weld.environment.servlet;

import org.jboss.weld.resources.spi.ResourceLoader;

/** JoinFaces has a class that implements this, and loads it at the start. Graft never calls it. */
public interface Container {
    String CONTEXT_PARAM_CONTAINER_CLASS = "org.jboss.weld.environment.container.class";

    boolean touch(ResourceLoader loader, ContainerContext context) throws Exception;

    void initialize(ContainerContext context);

    void destroy(ContainerContext context);
}
