package dev.graft.internal.undertow;

import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.server.HookFailure;
import io.undertow.servlet.ServletExtension;
import io.undertow.servlet.api.DeploymentInfo;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.logging.Logger;

/** Undertow looks for no initializers, but it does for extensions. This one adds Graft to every deployment. */
public final class GraftExtension implements ServletExtension {
    @Override
    public void handleDeployment(DeploymentInfo deployment, ServletContext context) {
        if (deployment.getClassIntrospecter() instanceof UndertowComponents) {
            return;
        }
        try {
            new UndertowAdapter(deployment, context).prepare();
        } catch (LinkageError e) {
            FailureReport report = new FailureReport(
                    deployment.getContextPath(),
                    List.of(HookFailure.behind(e, context.getServerInfo()).orElseThrow(() -> e)));
            Logger.getLogger("dev.graft").severe(report.text());
            throw new IllegalStateException(report.headline(), e);
        }
    }
}
