package dev.graft.internal.undertow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.undertow.servlet.api.ServletInfo;
import jakarta.annotation.security.RunAs;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.annotation.MultipartConfig;
import jakarta.servlet.http.HttpServlet;
import org.junit.jupiter.api.Test;

class ServletAnnotationsTest {
    @MultipartConfig(maxFileSize = 100)
    @RunAs("robot")
    public static class Upload extends HttpServlet {
        private static final long serialVersionUID = 1L;
    }

    public static class Intercepted extends Upload {
        private static final long serialVersionUID = 1L;
    }

    public static class Needy {
        public Needy(String unused) {}
    }

    private final ServletInfo servlet = new ServletInfo("upload", Intercepted.class);

    @Test
    void aSubclassGetsTheAnnotationsOfItsServlet() {
        ServletAnnotations.apply(Upload.class, servlet);

        assertThat(servlet.getMultipartConfig().getMaxFileSize()).isEqualTo(100);
        assertThat(servlet.getRunAs()).isEqualTo("robot");
    }

    @Test
    void whatTheDeploymentSaysComesFirst() {
        servlet.setRunAs("clerk").setMultipartConfig(new MultipartConfigElement("", 5, 5, 0));

        ServletAnnotations.apply(Upload.class, servlet);

        assertThat(servlet.getMultipartConfig().getMaxFileSize()).isEqualTo(5);
        assertThat(servlet.getRunAs()).isEqualTo("clerk");
    }

    @Test
    void aComponentThatNobodyCanConstructGetsTheRemedy() {
        assertThatThrownBy(new PendingFactory<>(Needy.class)::createInstance)
                .hasMessageEndingWith("Needy needs a constructor with @Inject, or one without parameters.");
    }
}
