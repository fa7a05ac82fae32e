package dev.graft.it.fullserver;

import dev.graft.it.harness.Wars;
import dev.graft.it.samples.Starter;
import dev.graft.it.sources.Sources;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** An application that uses nothing but Jakarta's APIs and Hibernate's, with the answers that a full server gives. */
final class FullServerApplication {
    private static final String IMPORTS =
            "import jakarta.ws.rs.*; import jakarta.ws.rs.Produces; import jakarta.ws.rs.Path; import jakarta.ws.rs.container.*; import jakarta.ws.rs.core.Context; import jakarta.ws.rs.core.Application;"
                    + " import jakarta.ws.rs.core.Response; import jakarta.ws.rs.core.Feature; import jakarta.ws.rs.core.FeatureContext; import jakarta.ws.rs.ext.Provider; import jakarta.validation.constraints.*; import jakarta.transaction.Transactional; ";

    private FullServerApplication() {}

    static List<Answer> answers() {
        return Stream.of(MadeObjects.answers(), RestAnswers.ALL, NameAnswers.ALL)
                .flatMap(List::stream)
                .toList();
    }

    /** Without any library. */
    static WebArchive war() {
        String[] sources = Stream.of(MadeObjects.sources(), RestAnswers.SOURCES, NameAnswers.SOURCES)
                .flatMap(List::stream)
                .map(source -> IMPORTS + source)
                .toArray(String[]::new);
        WebArchive war = ShrinkWrap.create(WebArchive.class, "full.war")
                .merge(Sources.compile(Starter.librariesWithSoap(), "own.jar", sources), "WEB-INF/classes")
                .setWebXML(Wars.webXml(RestAnswers.WEB_XML + NameAnswers.WEB_XML))
                .addAsWebInfResource(Wars.text(NameAnswers.EJB_JAR), "ejb-jar.xml");
        Stream.of(MadeObjects.FILES, RestAnswers.FILES)
                .forEach(files -> files.forEach((path, text) -> war.add(Wars.text(text), path)));
        return war;
    }
}
