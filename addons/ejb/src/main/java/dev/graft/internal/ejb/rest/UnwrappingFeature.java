package dev.graft.internal.ejb.rest;

import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;

/** Adds {@link UnwrappingMapper} to each REST application, behind any mapper of its own for the same exception. */
public final class UnwrappingFeature implements Feature {
    @Override
    public boolean configure(FeatureContext context) {
        boolean onServer = context.getConfiguration().getRuntimeType() == RuntimeType.SERVER;
        if (onServer) {
            context.register(UnwrappingMapper.class, Integer.MAX_VALUE);
        }
        return onServer;
    }
}
