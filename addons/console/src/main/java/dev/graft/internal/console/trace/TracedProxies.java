package dev.graft.internal.console.trace;

import dev.graft.internal.loading.ProxyRewriter;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Times calls inside the client proxies that Weld makes anyway. An interceptor would change the class of each instance,
 * what a session stores, and which beans are valid.
 */
public final class TracedProxies implements ProxyRewriter {
    private static final String CALLS = CallTracer.class.getName().replace('.', '/');
    private static final Pattern WELDS_OWN =
            Pattern.compile("<.*|weld_.*|getMetadata|writeReplace|equals|hashCode|toString");

    @Override
    public Class<?> calledClass() {
        return CallTracer.class;
    }

    @Override
    public byte[] rewrite(Class<?> original, byte[] code) {
        String owner = original.getName();
        ClassWriter writer = new ClassWriter(0);
        try {
            new ClassReader(code)
                    .accept(
                            new ClassVisitor(Opcodes.ASM9, writer) {
                                private boolean hasFrames;

                                @Override
                                public void visit(
                                        int version,
                                        int access,
                                        String name,
                                        String signature,
                                        String parent,
                                        String[] interfaces) {
                                    hasFrames = (version & 0xFFFF) >= Opcodes.V1_6;
                                    super.visit(version, access, name, signature, parent, interfaces);
                                }

                                @Override
                                public MethodVisitor visitMethod(
                                        int access, String name, String descriptor, String signature, String[] thrown) {
                                    MethodVisitor method =
                                            super.visitMethod(access, name, descriptor, signature, thrown);
                                    return (access & Opcodes.ACC_STATIC) != 0
                                                    || WELDS_OWN.matcher(name).matches()
                                            ? method
                                            : new Timed(method, owner + "." + name + "()", hasFrames);
                                }
                            },
                            0);
            return writer.toByteArray();
        } catch (RuntimeException e) {
            Logger.getLogger("dev.graft").log(Level.FINE, "Calls to " + owner + " are not traced", e);
            return code;
        }
    }

    /** Encloses a method's body in {@code enter} and {@code exit}. */
    private static final class Timed extends MethodVisitor {
        private final String label;
        private final boolean hasFrames;
        private final Label body = new Label();

        Timed(MethodVisitor method, String label, boolean hasFrames) {
            super(Opcodes.ASM9, method);
            this.label = label;
            this.hasFrames = hasFrames;
        }

        @Override
        public void visitCode() {
            super.visitCode();
            visitLdcInsn(label);
            visitMethodInsn(Opcodes.INVOKESTATIC, CALLS, "enter", "(Ljava/lang/String;)V", false);
            visitLabel(body);
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
                exit(Opcodes.ACONST_NULL);
            }
            super.visitInsn(opcode);
        }

        @Override
        public void visitMaxs(int stack, int locals) {
            Label thrown = new Label();
            visitLabel(thrown);
            visitTryCatchBlock(body, thrown, thrown, null);
            if (hasFrames) {
                visitFrame(Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
            }
            exit(Opcodes.DUP);
            visitInsn(Opcodes.ATHROW);
            super.visitMaxs(stack + 2, locals);
        }

        private void exit(int pushesFailure) {
            super.visitInsn(pushesFailure);
            visitMethodInsn(Opcodes.INVOKESTATIC, CALLS, "exit", "(Ljava/lang/Throwable;)V", false);
        }
    }
}
