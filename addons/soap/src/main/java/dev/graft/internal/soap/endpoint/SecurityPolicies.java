package dev.graft.internal.soap.endpoint;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.access.Restriction;
import dev.graft.internal.soap.instance.Documents;
import dev.graft.internal.xml.XmlSearch;
import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Declares an endpoint's WS-SecurityPolicy, which Metro without its WS-Security passes over. */
final class SecurityPolicies {
    private SecurityPolicies() {}

    /** {@code wsdl} has the endpoint's WSDL and what that imports. */
    static void declare(AccessTable access, Class<?> type, List<URL> wsdl, Documents documents, boolean hasHandlers)
            throws IOException {
        if (type.getClassLoader().getResource("com/sun/xml/wss/XWSSecurityException.class") != null) {
            return;
        }
        String wsit = "wsit-" + type.getName() + ".xml";
        List<URL> files = new ArrayList<>(wsdl);
        Stream.of(
                        documents.webFiles().apply("/WEB-INF/" + wsit),
                        type.getClassLoader().getResource("META-INF/" + wsit))
                .filter(Objects::nonNull)
                .forEach(files::add);
        for (URL file : files) {
            if (usesPolicy(file)) {
                Restriction policy = Restriction.unenforceable(
                        type.getName(),
                        "Graft has no WS-Security, and does not enforce the security policy of its WSDL or its WSIT file.",
                        "Check the message in a handler, or give the endpoint's address a <security-constraint> and remove the policy.");
                // A handler may be what checks the token.
                if (hasHandlers) {
                    access.warn(policy.problem());
                } else {
                    access.declare(policy);
                }
                return;
            }
        }
    }

    /** Tools declare the namespace in every file, so it takes an element in it. */
    private static boolean usesPolicy(URL file) throws IOException {
        java.net.URLConnection connection = file.openConnection();
        connection.setUseCaches(false);
        String text = XmlSearch.textOf(connection.getInputStream());
        return Pattern.compile("xmlns(?::([\\w.-]+))?\\s*=\\s*[\"'][^\"']*securitypolicy")
                .matcher(text)
                .results()
                .anyMatch(namespace -> namespace.group(1) == null || text.contains("<" + namespace.group(1) + ":"));
    }
}
