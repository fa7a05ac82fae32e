package org.jboss.weld.environment.servlet;

/** Graft binds the bean manager in JNDI by itself. */
public class BeanManagerResourceBindingListener extends Listener {}
