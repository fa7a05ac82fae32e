package dev.graft.internal.undertow;

import io.undertow.servlet.ServletExtension;
import io.undertow.servlet.api.DeploymentInfo;
import jakarta.servlet.ServletContext;

/** Undertow looks for no initializers, but it does for extensions. This one adds Graft to every deployment. */
public final class GraftExtension implements ServletExtension {
    @Override
    public void handleDeployment(DeploymentInfo deployment, ServletContext context) {
        if (deployment.getClassIntrospecter() instanceof UndertowComponents) {
            return;
        }
        new UndertowAdapter(deployment, context).prepare();
    }
}
