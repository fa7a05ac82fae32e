package dev.graft.internal.webprofile.json;

import dev.graft.internal.application.Applications;
import dev.graft.internal.loading.Classes;
import jakarta.ws.rs.core.FeatureContext;
import java.util.stream.Stream;
import org.glassfish.jersey.CommonProperties;
import org.glassfish.jersey.internal.spi.ForcedAutoDiscoverable;

/** Applies the application's {@link JsonChoice} to each {@code Application} and each client. Jersey by itself prefers JSON-B. */
public final class JsonDefaults implements ForcedAutoDiscoverable {
    @Override
    public void configure(FeatureContext context) {
        JsonChoice choice = Applications.ofCaller(JsonChoice.class);
        if (choice == null) {
            return;
        }
        if (choice.jackson()) {
            context.property(CommonProperties.JSON_BINDING_FEATURE_DISABLE, true);
            ClassLoader loader = getClass().getClassLoader();
            JsonChoice.PROVIDERS.stream()
                    .flatMap(name -> Stream.<Class<?>>ofNullable(Classes.find(name, loader)))
                    .findFirst()
                    .filter(provider -> !context.getConfiguration().isRegistered(provider))
                    .ifPresent(context::register);
        }
        if (choice.guarded()
                && Classes.find(
                                "com.fasterxml.jackson.annotation.JsonIgnore",
                                getClass().getClassLoader())
                        != null) {
            context.register(new JsonGuard(choice.jackson()), Integer.MAX_VALUE);
        }
    }
}
