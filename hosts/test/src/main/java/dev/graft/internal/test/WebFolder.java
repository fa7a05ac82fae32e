package dev.graft.internal.test;

import dev.graft.internal.application.ClassPathSource;
import dev.graft.internal.descriptor.WebDescriptors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The {@code WEB-INF} in a project's sources, whose descriptors count in a test as they would in the WAR. */
record WebFolder(Path folder) implements ClassPathSource, WebDescriptors {
    static WebFolder besideBuild(Path build) {
        return new WebFolder(build.resolveSibling("src/main/webapp/WEB-INF"));
    }

    @Override
    public @Nullable InputStream openInWebInf(String name) throws IOException {
        return Files.isRegularFile(folder.resolve(name)) ? Files.newInputStream(folder.resolve(name)) : null;
    }

    @Override
    public @Nullable InputStream openWebInfBeansXml() throws IOException {
        return openInWebInf("beans.xml");
    }

    @Override
    public @Nullable InputStream openWebXml() throws IOException {
        return openInWebInf("web.xml");
    }

    @Override
    public boolean includesFragmentOf(String jarName) {
        return true;
    }
}
