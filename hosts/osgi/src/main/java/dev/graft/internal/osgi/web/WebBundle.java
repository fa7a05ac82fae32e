package dev.graft.internal.osgi.web;

import dev.graft.internal.application.Application;
import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.container.WeldEngine;
import java.util.concurrent.Executor;

/**
 * What stays the same for a bundle, whichever whiteboard serves it.
 *
 * @param application its description
 * @param engine its Weld
 * @param declared its servlets, filters and listeners
 * @param components makes those
 * @param context what its {@code ServletContext} bean leads to
 * @param eagerConversations whether each request looks for its conversation at once
 * @param lateSteps runs a step of its start, and reports its failure
 */
record WebBundle(
        Application application,
        WeldEngine engine,
        DeclaredComponents declared,
        ComponentInjector components,
        CurrentContext context,
        boolean eagerConversations,
        Executor lateSteps) {}
