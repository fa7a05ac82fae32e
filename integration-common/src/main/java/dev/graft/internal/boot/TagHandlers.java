package dev.graft.internal.boot;

import dev.graft.internal.discovery.BeanArchive;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.loading.Classes;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** Finds the JSP tag handlers. The server creates these as pages need them, but extensions hear of them at the start. */
final class TagHandlers {
    private static final String API = "jakarta.servlet.jsp.tagext.";

    private TagHandlers() {}

    static List<String> in(DiscoveredArchives discovered, ClassLoader loader) {
        List<String> found = new ArrayList<>();
        for (BeanArchive archive : discovered.archives()) {
            for (String name : archive.classes()) {
                Class<?> type = isTag(discovered.headers().withSuperclasses(name)) ? Classes.find(name, loader) : null;
                if (type != null && !Modifier.isAbstract(type.getModifiers())) {
                    found.add(name);
                }
            }
        }
        return found;
    }

    private static boolean isTag(List<ClassHeader> hierarchy) {
        for (ClassHeader header : hierarchy) {
            for (String name : header.interfaces()) {
                if (name.startsWith(API) && name.endsWith("Tag")) {
                    return true;
                }
            }
            if (header.superName() != null
                    && header.superName().startsWith(API)
                    && header.superName().endsWith("TagSupport")) {
                return true;
            }
        }
        return false;
    }
}
