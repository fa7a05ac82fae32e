package dev.graft.internal.discovery;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import org.jspecify.annotations.Nullable;

/** Gives a URL to an archive that only its host can read, such as an OSGi bundle. */
public final class GivenRoot extends URLStreamHandler {
    private static final String PROTOCOL = "graft";

    private final Root files;

    private GivenRoot(Root files) {
        this.files = files;
    }

    /** Reports call the archive by this name. Its files are read again after they have been closed. */
    public static URL urlOf(String name, Root files) throws MalformedURLException {
        return new URL(PROTOCOL, "", -1, "/" + name + ".jar", new GivenRoot(files));
    }

    /** Null for any other URL. */
    static @Nullable Root behind(URL url) throws IOException {
        return url.getProtocol().equals(PROTOCOL) ? (Root) url.getContent() : null;
    }

    @Override
    protected URLConnection openConnection(URL url) {
        return new URLConnection(url) {
            @Override
            public void connect() {}

            @Override
            public Object getContent() {
                return files;
            }
        };
    }
}
