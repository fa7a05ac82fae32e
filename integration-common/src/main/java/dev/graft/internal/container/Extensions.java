package dev.graft.internal.container;

import dev.graft.internal.problem.Problems;
import dev.graft.internal.weld.boot.BootServices;
import jakarta.enterprise.inject.build.compatible.spi.BuildCompatibleExtension;
import jakarta.enterprise.inject.build.compatible.spi.SkipIfPortableExtensionPresent;
import jakarta.enterprise.inject.spi.Extension;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jboss.weld.bootstrap.spi.Metadata;
import org.jboss.weld.bootstrap.spi.helpers.MetadataImpl;

/** Loads an application's portable and build-compatible extensions. */
final class Extensions {
    private Extensions() {}

    static List<Metadata<Extension>> load(ClassLoader loader) throws IOException {
        List<Metadata<Extension>> extensions = new ArrayList<>();
        Problems.collect(
                ServiceFiles.providersOf(Extension.class, loader).stream()
                        // That of Weld SE, which weld-junit brings, would add the beans and the contexts of its own
                        // container.
                        .filter(each -> !each.type().getName().startsWith("org.jboss.weld.environment.se."))
                        .toList(),
                each -> extensions.add(new MetadataImpl<>(each.create(), each.place())));
        // Weld's own loader for these keeps a static list, which two applications that start at once would share.
        List<Class<? extends BuildCompatibleExtension>> compatible = new ArrayList<>();
        ServiceFiles.providersOf(BuildCompatibleExtension.class, loader).stream()
                .map(ServiceFiles.Provider::type)
                .filter(type -> !isStoodInFor(type, extensions))
                .forEach(compatible::add);
        if (!compatible.isEmpty()) {

            extensions.add(MetadataImpl.from(BootServices.translatorOf(compatible, loader)));
        }
        return extensions;
    }

    private static boolean isStoodInFor(Class<?> type, List<Metadata<Extension>> portable) {
        SkipIfPortableExtensionPresent skip = type.getAnnotation(SkipIfPortableExtensionPresent.class);
        return skip != null && portable.stream().anyMatch(each -> skip.value().isInstance(each.getValue()));
    }
}
