package dev.graft.internal.descriptor;

import dev.graft.internal.xml.XmlSearch;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** The web.xml and the fragments of an application, for the elements that servers pass over. */
public interface WebDescriptors {
    /** Those of an application that runs without a server. */
    WebDescriptors NONE = new WebDescriptors() {
        @Override
        public @Nullable InputStream openWebXml() {
            return null;
        }

        @Override
        public boolean includesFragmentOf(String jarName) {
            return false;
        }
    };

    /** Null if there is none. */
    @Nullable
    InputStream openWebXml() throws IOException;

    /** The text of web.xml, to {@linkplain XmlSearch search} it. Empty if there is none. */
    default String webXmlText() {
        try {
            return XmlSearch.textOf(openWebXml());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Another file of WEB-INF, or null if there is none. */
    default @Nullable InputStream openInWebInf(String name) throws IOException {
        return null;
    }

    /** The path or the name of the WAR or of its folder. Null if the host does not know it. */
    default @Nullable String archive() {
        return null;
    }

    /** False for a jar that an {@code <absolute-ordering>} leaves out. */
    boolean includesFragmentOf(String jarName);
}
