package dev.graft.internal.ejb.model;

import dev.graft.internal.problem.Problems;
import dev.graft.spi.Problem;
import dev.graft.spi.ProblemException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers the problems of the steps before, during and after Weld's start, for one report. */
public final class DeploymentProblems {
    private final Set<Problem> problems = new LinkedHashSet<>();
    private boolean reported;

    /** Throws if the report is past. */
    public synchronized void add(Problem problem) {
        if (reported) {
            throw new ProblemException(List.of(problem));
        }
        problems.add(problem);
    }

    /** Takes a step that the start can go on without. */
    public void note(Runnable step) {
        try {
            step.run();
        } catch (ProblemException e) {
            e.list().forEach(this::add);
        }
    }

    /** Takes a step that the start cannot go on without. */
    public void orFail(Runnable step) {
        try {
            step.run();
        } catch (ProblemException e) {
            e.list().forEach(this::add);
            report();
        }
    }

    /** Fails with all that has been found. */
    public synchronized void report() {
        reported = true;
        Problems.throwIfAny(List.copyOf(problems));
    }
}
