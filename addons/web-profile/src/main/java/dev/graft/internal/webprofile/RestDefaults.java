package dev.graft.internal.webprofile;

import dev.graft.internal.webprofile.rest.FullServerFeature;
import jakarta.ws.rs.ConstrainedTo;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.core.FeatureContext;
import org.glassfish.jersey.internal.spi.ForcedAutoDiscoverable;

/** Adds the starter's guards and defaults to each {@code Application}, even to one that switches the discovery of features off. */
@ConstrainedTo(RuntimeType.SERVER)
public final class RestDefaults implements ForcedAutoDiscoverable {
    @Override
    public void configure(FeatureContext context) {
        if (context.getConfiguration().getRuntimeType() == RuntimeType.SERVER) {
            context.register(new FullServerFeature())
                    .register(new HiddenWadl())
                    .register(new RestRoles(), Priorities.AUTHORIZATION);
        }
    }
}
