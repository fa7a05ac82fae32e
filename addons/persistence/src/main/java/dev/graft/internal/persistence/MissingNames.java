package dev.graft.internal.persistence;

import dev.graft.internal.persistence.datasource.DataSources;
import dev.graft.internal.problem.Problems;
import dev.graft.spi.ProblemException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.logging.Logger;

/** The data sources that beans ask for, and that were not there when Weld met those beans. */
final class MissingNames {
    private final Map<String, List<String>> byMember = new ConcurrentSkipListMap<>();
    private final DataSources dataSources;
    private final boolean fatal;

    /** Unless {@code fatal}, a missing name is a warning, since the application may yet bind it itself. */
    MissingNames(DataSources dataSources, boolean fatal) {
        this.dataSources = dataSources;
        this.fatal = fatal;
    }

    void note(List<String> names, String member) {
        byMember.put(member, names);
    }

    void report() {
        Problems.collect(List.copyOf(byMember.keySet()), member -> {
            List<String> names = byMember.remove(member);
            if (names == null || dataSources.reference(names) != null) {
                return;
            }
            ProblemException missing = DataSources.missing(names, member);
            if (fatal) {
                throw missing;
            }
            Logger.getLogger("dev.graft").warning(missing.getMessage());
        });
    }
}
