package dev.graft.internal.weld.proxy;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.nio.ByteBuffer;

/**
 * Gives the subclass of an intercepted WebSocket endpoint its {@code @ServerEndpoint}, which is not inherited. Jetty looks for
 * the annotation on the class of the instance, and reads only the path from it.
 */
final class EndpointPaths {
    private static final String ANNOTATION = "jakarta.websocket.server.ServerEndpoint";

    private EndpointPaths() {}

    /** The class file is returned as it is if the original is no annotated endpoint. */
    static byte[] copy(Class<?> original, byte[] subclass) {
        for (Annotation annotation : original.getDeclaredAnnotations()) {
            if (annotation.annotationType().getName().equals(ANNOTATION)) {
                try {
                    return withPath(subclass, (String)
                            annotation.annotationType().getMethod("value").invoke(annotation));
                } catch (ReflectiveOperationException | IOException e) {
                    throw new IllegalStateException(
                            "Cannot give the path of " + original.getName() + " to its subclass", e);
                }
            }
        }
        return subclass;
    }

    /** Weld ends each class with an empty list of annotations: two bytes of name, four of length and two for the count. */
    private static byte[] withPath(byte[] classFile, String path) throws IOException {
        ConstantPool constants = new ConstantPool(classFile);
        int lengthAt = classFile.length - 6;
        ByteBuffer in = ByteBuffer.wrap(classFile);
        if (in.getInt(lengthAt) != 2 || !"RuntimeVisibleAnnotations".equals(constants.text(in.getChar(lengthAt - 2)))) {
            throw new IOException("This version of Weld does not end its classes with their annotations");
        }
        int first = constants.count();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.write(classFile, 0, lengthAt);
        out.writeInt(11);
        // One annotation, with one element whose value is a string.
        out.writeShort(1);
        out.writeShort(first);
        out.writeShort(1);
        out.writeShort(first + 1);
        out.writeByte('s');
        out.writeShort(first + 2);
        return new ConstantPool(bytes.toByteArray()).withTexts("L" + ANNOTATION.replace('.', '/') + ";", "value", path);
    }
}
