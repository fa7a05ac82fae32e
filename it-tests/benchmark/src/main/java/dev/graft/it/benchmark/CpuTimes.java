package dev.graft.it.benchmark;

import dev.graft.it.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The nanoseconds that each thread of a server has run, from Linux's scheduler. A process's total counts in 10 ms. */
final class CpuTimes {
    private final Map<Path, Long> compilers = new HashMap<>();
    private final Map<Path, Long> others = new HashMap<>();

    CpuTimes(List<ProcessHandle> processes) {
        for (ProcessHandle process : processes) {
            Project.list(Path.of("/proc/" + process.pid() + "/task")).forEach(this::read);
        }
    }

    private void read(Path thread) {
        try {
            boolean compiler = Files.readString(thread.resolve("comm")).contains("CompilerThre");
            long nanos =
                    Long.parseLong(Files.readString(thread.resolve("schedstat")).split(" ", 2)[0]);
            (compiler ? compilers : others).put(thread, nanos);
        } catch (IOException e) {
            if (Files.exists(thread)) {
                throw new IllegalStateException("The benchmark needs a kernel with CONFIG_SCHED_INFO", e);
            }
        }
    }

    long compilingSince(CpuTimes earlier) {
        return growth(earlier.compilers, compilers);
    }

    /** All but the JIT compilers, so with the garbage collector. */
    long workingSince(CpuTimes earlier) {
        return growth(earlier.others, others);
    }

    private static long growth(Map<Path, Long> from, Map<Path, Long> to) {
        return to.entrySet().stream()
                .mapToLong(thread -> thread.getValue() - from.getOrDefault(thread.getKey(), 0L))
                .sum();
    }
}
