package org.jboss.weld.module.web.servlet;

import org.jboss.weld.environment.servlet.Listener;

/** Graft's contexts enclose all of the application's listeners without this one. */
public class WeldInitialListener extends Listener {}
