package dev.graft.internal.discovery;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The settings that bear on discovery.
 *
 * @param excludedJars patterns of file names, with {@code *} and {@code ?}
 * @param requireBeansXml whether a jar without a beans.xml is passed over
 * @param emptyBeansXmlMeansAll whether an empty beans.xml has the meaning that it had before CDI 4
 */
public record DiscoveryRules(List<String> excludedJars, boolean requireBeansXml, boolean emptyBeansXmlMeansAll) {
    boolean excludes(String jarName) {
        return excludedJars.stream()
                .map(pattern -> Pattern.quote(pattern).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"))
                .anyMatch(jarName::matches);
    }
}
