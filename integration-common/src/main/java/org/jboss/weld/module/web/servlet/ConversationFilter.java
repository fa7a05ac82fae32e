package org.jboss.weld.module.web.servlet;

/** The {@code CDI Conversation Filter}, for an application that has to declare it with a class. */
public class ConversationFilter extends dev.graft.internal.web.filter.ConversationActivationFilter {}
