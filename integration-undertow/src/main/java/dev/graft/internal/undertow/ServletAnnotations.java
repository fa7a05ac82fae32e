package dev.graft.internal.undertow;

import io.undertow.servlet.api.ServletInfo;
import jakarta.annotation.security.RunAs;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.annotation.MultipartConfig;

/** The annotations of a servlet that an intercepted subclass does not inherit. */
public final class ServletAnnotations {
    private ServletAnnotations() {}

    /** Leaves what the description already says. */
    public static void apply(Class<?> declared, ServletInfo servlet) {
        MultipartConfig multipart = declared.getAnnotation(MultipartConfig.class);
        if (multipart != null && servlet.getMultipartConfig() == null) {
            servlet.setMultipartConfig(new MultipartConfigElement(multipart));
        }
        RunAs runAs = declared.getAnnotation(RunAs.class);
        if (runAs != null && servlet.getRunAs() == null) {
            servlet.setRunAs(runAs.value());
        }
    }
}
