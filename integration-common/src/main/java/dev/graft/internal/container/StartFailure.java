package dev.graft.internal.container;

import dev.graft.internal.diagnostics.FailureReport;
import jakarta.enterprise.inject.spi.DeploymentException;

/** A start has failed, and its report has been logged. */
public final class StartFailure extends DeploymentException {
    private static final long serialVersionUID = 1L;

    private final String report;

    StartFailure(FailureReport report, Throwable cause) {
        super(report.headline() + ". The report is in the log, above this.", cause);
        this.report = report.text();
    }

    public String report() {
        return report;
    }
}
