package dev.graft.internal.weld.shortcut;

import dev.graft.internal.loading.Classes;
import java.io.IOException;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * A call of one method, in a class that is made for it. The JIT compiler inlines a method handle only if that is a
 * constant, so each handle gets a hidden copy of {@link Template}, which is unloaded with its last instance.
 */
abstract class CompiledCall {
    /** What the method throws comes in an {@link InvocationTargetException}, as with reflection. */
    abstract @Nullable Object call(Object target, @Nullable Object arguments) throws Throwable;

    /** {@code oneArgument} says that the call is given the method's only argument, and not an array. */
    static CompiledCall of(Method method, boolean oneArgument) throws ReflectiveOperationException, IOException {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodHandle plain = lookup.unreflect(method).asFixedArity();
        // Java 17 keeps the last type that it has caught exceptions for, which must not hold the application's classes.
        MethodHandle erased = plain.asType(plain.type().erase());
        MethodHandle wrap = lookup.findStatic(
                        CompiledCall.class, "wrap", MethodType.methodType(void.class, Throwable.class))
                .asType(MethodType.methodType(erased.type().returnType(), Throwable.class));
        MethodHandle wrapping =
                MethodHandles.catchException(erased, Throwable.class, wrap).asType(plain.type());
        MethodHandle handle = oneArgument ? wrapping : wrapping.asSpreader(Object[].class, method.getParameterCount());
        byte[] template = Classes.bytecodeOf(Template.class.getName(), CompiledCall.class);
        return lookup.defineHiddenClassWithClassData(template, handle.asType(MethodType.genericMethodType(2)), true)
                .lookupClass()
                .asSubclass(CompiledCall.class)
                .getDeclaredConstructor()
                .newInstance();
    }

    @SuppressWarnings("DoNotCallSuggester") // A method handle calls it.
    static void wrap(Throwable thrown) throws InvocationTargetException {
        throw new InvocationTargetException(thrown);
    }

    /** Only its copies are ever initialized. */
    static final class Template extends CompiledCall {
        private static final MethodHandle HANDLE;

        static {
            try {
                HANDLE =
                        MethodHandles.classData(MethodHandles.lookup(), ConstantDescs.DEFAULT_NAME, MethodHandle.class);
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }

        @Override
        @Nullable
        Object call(Object target, @Nullable Object arguments) throws Throwable {
            return (Object) HANDLE.invokeExact(target, arguments);
        }
    }
}
