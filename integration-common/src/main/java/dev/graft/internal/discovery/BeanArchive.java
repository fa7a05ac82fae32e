package dev.graft.internal.discovery;

import java.util.List;
import java.util.Set;
import org.jboss.weld.bootstrap.spi.BeanDiscoveryMode;
import org.jspecify.annotations.Nullable;

/**
 * A class path entry that has beans.
 *
 * @param id its name inside Weld and in stored sessions, so without a path or a version
 * @param name its name for people
 * @param beansXml its descriptor, or null for an implicit archive that has none
 * @param candidates the classes that Weld is to look at
 * @param classes all its classes
 */
public record BeanArchive(
        String id, String name, @Nullable BeansDescriptor beansXml, List<String> candidates, Set<String> classes) {
    /** The id of the application's own classes. Weld's {@code ManagerObjectFactory} looks for it. */
    public static final String MAIN = "/WEB-INF/classes";

    public boolean discoversAll() {
        return beansXml != null && beansXml.mode() == BeanDiscoveryMode.ALL;
    }
}
