package dev.graft.internal.tomcat;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import org.apache.catalina.WebResourceRoot;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.loader.WebappClassLoaderBase;
import org.junit.jupiter.api.Test;

/** The fields of Tomcat's that {@link Initializers} reads, in the oldest release that Graft runs on. */
class PrivateMembersTest {
    @Test
    void aContextKeepsItsInitializersInOrder() throws ReflectiveOperationException {
        Field initializers = StandardContext.class.getDeclaredField("initializers");
        initializers.setAccessible(true);

        assertThat(initializers.get(new StandardContext())).isInstanceOf(LinkedHashMap.class);
    }

    @Test
    void aClassLoaderLeadsToItsResources() throws NoSuchFieldException {
        assertThat(WebappClassLoaderBase.class.getDeclaredField("resources").getType())
                .isEqualTo(WebResourceRoot.class);
    }
}
