package dev.graft.it.persistence;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/** Makes a random script for {@link LedgerApp}, and works out what each step must answer and which rows must remain. */
final class LedgerModel {
    private static final Set<String> XA = Set.of("xa", "xa2", "onXa", "serverXa");

    final List<String> steps = new ArrayList<>();
    /** A regular expression for each step. */
    final List<String> outcomes = new ArrayList<>();

    final Set<String> rows = new TreeSet<>();

    private final Random random;
    private final List<String> sources;
    private final List<String> localUnits;

    LedgerModel(long seed, List<String> sources, List<String> localUnits) {
        this.random = new Random(seed);
        this.sources = sources;
        this.localUnits = localUnits;
        for (int blocks = 1 + random.nextInt(4); blocks > 0; blocks--) {
            switch (random.nextInt(6)) {
                case 0 -> writeAlone();
                case 1, 2 -> useAConnection();
                case 3 -> useALocalUnit();
                default -> new Transaction().run();
            }
        }
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Returns the name of the row that the step may write. */
    private String step(String action, String on, String outcome) {
        String row = "r" + (100 + steps.size());
        steps.add(action + ":" + on + ":" + row);
        outcomes.add(outcome);
        return row;
    }

    private void writeAlone() {
        String source = any(sources);
        String row = step("write", source, "ok");
        // That pool has auto-commit off, and rolls back what comes back uncommitted.
        if (!source.equals("manual")) {
            rows.add(row);
        }
    }

    private void useAConnection() {
        // With or without Graft, that pool would hand a connection on as the script has left it.
        step("open", any(sources.stream().filter(name -> !name.equals("lax")).toList()), "ok");
        List<String> pending = new ArrayList<>();
        for (int left = 1 + random.nextInt(5); left > 0; left--) {
            String action = any(List.of("add", "add", "add", "keep", "undo"));
            String row = step(action, "", "ok");
            if (action.equals("keep")) {
                rows.addAll(pending);
            }
            if (action.equals("add")) {
                pending.add(row);
            } else {
                pending.clear();
            }
        }
        boolean throwing = random.nextBoolean();
        step(throwing ? "throw" : "close", "", throwing ? "failed" : "ok");
    }

    private void useALocalUnit() {
        step("openUnit", any(localUnits), "ok");
        String row = step("addEntity", "", "ok");
        boolean keep = random.nextBoolean();
        step(keep ? "keepEntities" : "undoEntities", "", "ok");
        if (keep) {
            rows.add(row);
        }
    }

    /** It takes any number of XA data sources, and one other. Asking for a second dooms it. */
    private final class Transaction {
        private final List<String> pending = new ArrayList<>();
        private final Set<String> unflushed = new HashSet<>();
        private String onePhase = "";
        private boolean doomed;

        void run() {
            step("begin", "", "ok");
            for (int left = 1 + random.nextInt(4); left > 0; left--) {
                String unit = any(List.of("onUrl", "onXa"));
                switch (random.nextInt(4)) {
                    case 0 -> {
                        pending.add(step("persist", unit, doomed ? "ok|failed" : "ok"));
                        unflushed.add(unit);
                    }
                    case 1 -> step("flush", unit, doomed ? "ok|failed" : unflushed.remove(unit) ? enlist(unit) : "ok");
                    default -> write(any(sources));
                }
            }
            if (random.nextInt(3) == 0) {
                step("rollback", "", "ok");
                return;
            }
            unflushed.forEach(this::enlist);
            step("commit", "", doomed ? "failed" : "ok");
            if (!doomed) {
                rows.addAll(pending);
            }
        }

        private void write(String source) {
            if (source.equals("apart")) {
                rows.add(step("write", source, "ok"));
                return;
            }
            String outcome = enlist(source);
            pending.add(step("write", source, outcome));
            for (int retries = outcome.equals("failed") ? random.nextInt(3) : 0; retries > 0; retries--) {
                step("write", source, "failed");
            }
        }

        private String enlist(String source) {
            if (doomed) {
                return "ok|failed";
            }
            if (!XA.contains(source)) {
                doomed = !onePhase.isEmpty() && !onePhase.equals(source);
                onePhase = doomed ? onePhase : source;
            }
            return doomed ? "failed" : "ok";
        }
    }
}
