package dev.graft.internal.weld;

import org.jboss.weld.AbstractCDI;

/** A {@code CDI} that looks its beans up through its {@code getBeanManager()}. */
public abstract class WeldCdi extends AbstractCDI<Object> {}
