package dev.graft.internal.osgi.inject;

import dev.graft.internal.osgi.service.ConsumedServices;
import dev.graft.internal.osgi.service.ServiceRequirement;
import dev.graft.internal.text.Text;
import dev.graft.internal.weld.JavaTypes;
import dev.graft.osgi.DataFile;
import dev.graft.osgi.ManifestHeader;
import dev.graft.osgi.Service;
import dev.graft.osgi.Services;
import dev.graft.spi.ProblemException;
import jakarta.enterprise.util.TypeLiteral;
import jakarta.inject.Provider;
import java.io.File;
import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.framework.BundleContext;

/** What each of the three qualifiers injects. */
record FrameworkValues(BundleContext bundle, ConsumedServices references) {
    private static final Type OPTIONAL_TEXT = new TypeLiteral<Optional<String>>() {}.getType();

    static boolean serves(Annotation qualifier) {
        return qualifier instanceof Service || qualifier instanceof ManifestHeader || qualifier instanceof DataFile;
    }

    /** Throws the problem of an injection point that cannot be filled. */
    Object valueFor(Annotation qualifier, Type type, String where) {
        if (qualifier instanceof Service service) {
            return service(service, type, where);
        }
        return qualifier instanceof ManifestHeader header
                ? header(header.value(), type, where)
                : file(((DataFile) qualifier).value(), type, where);
    }

    private Object service(Service declared, Type type, String where) {
        if (Services.class.equals(JavaTypes.raw(type))) {
            ServiceRequirement wanted = ServiceRequirement.ofArgument(type, declared.filter(), where);
            references.track(wanted, declared.required());
            return references.all(wanted);
        }
        ServiceRequirement wanted = ServiceRequirement.of(type, declared.filter(), where);
        Class<?> raw = wanted.type();
        if (Provider.class.isAssignableFrom(raw) || raw == Optional.class || raw == List.class) {
            throw new ProblemException(
                    where,
                    "@Service does not fill a " + raw.getSimpleName() + ".",
                    "Inject the service's interface, or Services<T> for all that there are.");
        }
        if (!raw.isInterface() || raw.isSealed() || !Modifier.isPublic(raw.getModifiers())) {
            throw new ProblemException(
                    where,
                    raw.getName() + " is no public interface, or a sealed one, so no proxy can follow its services.",
                    "Inject an interface, or Services<" + raw.getSimpleName() + ">.");
        }
        references.track(wanted, declared.required());
        return references.best(wanted);
    }

    private Object header(String name, Type type, String where) {
        String value = bundle.getBundle().getHeaders().get(name);
        if (OPTIONAL_TEXT.equals(type)) {
            return Optional.ofNullable(value);
        }
        if (type != String.class) {
            throw wrongType(where, "@ManifestHeader", type, "String or Optional<String>");
        }
        if (value == null) {
            throw new ProblemException(
                    where,
                    "The bundle's manifest has no header " + Text.quoted(name) + ".",
                    "Add the header, or inject an Optional<String>.");
        }
        return value;
    }

    private Object file(String name, Type type, String where) {
        if (type != Path.class && type != File.class) {
            throw wrongType(where, "@DataFile", type, "Path or File");
        }
        File area = bundle.getDataFile("");
        if (area == null) {
            throw new ProblemException(where, "This framework gives bundles no data area.", "Keep the data elsewhere.");
        }
        Path folder = area.toPath().toAbsolutePath().normalize();
        try {
            Path file = folder.resolve(name).normalize();
            if (file.startsWith(folder)) {
                return type == Path.class ? file : file.toFile();
            }
        } catch (InvalidPathException e) {
            throw new ProblemException(
                    where, Text.quoted(name) + " is no name of a file: " + e.getReason(), "Choose another.");
        }
        throw new ProblemException(
                where, Text.quoted(name) + " is outside the bundle's data area.", "Give a path relative to that area.");
    }

    private static ProblemException wrongType(String where, String qualifier, Type type, String types) {
        return new ProblemException(
                where, qualifier + " does not fill a " + type.getTypeName() + ".", "Declare it as " + types + ".");
    }
}
