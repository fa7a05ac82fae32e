package org.jboss.weld.module.web.el;

import jakarta.el.ELContextEvent;
import jakarta.el.ELContextListener;
import org.jboss.weld.environment.servlet.Listener;

/** Graft's resolver needs no listener to destroy the dependent objects of an expression. */
public class WeldELContextListener extends Listener implements ELContextListener {
    @Override
    public void contextCreated(ELContextEvent event) {}
}
