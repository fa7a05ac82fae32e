package dev.graft.internal.ejb.view;

import dev.graft.internal.ejb.model.Views;
import dev.graft.internal.loading.Methods;
import dev.graft.internal.weld.ProxyTypes;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.classfilewriter.AccessFlag;
import org.jboss.classfilewriter.ClassFile;
import org.jboss.classfilewriter.code.CodeAttribute;
import org.jboss.classfilewriter.util.Boxing;
import org.jboss.classfilewriter.util.DescriptorUtils;
import org.jspecify.annotations.Nullable;

/**
 * The subclass that is the no-interface view of a bean. It names nothing of Graft's, and none of the bean's
 * constructors runs for it.
 */
final class ViewClass {
    private static final String SUFFIX = "$$GraftView";
    private static final String HANDLER = "graft$handler";
    private static final String METHODS = "graft$methods";

    private static final ClassValue<ViewClass> OF_BEANS = new ClassValue<>() {
        @Override
        protected ViewClass computeValue(Class<?> bean) {
            try {
                return new ViewClass(bean);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(
                        "Cannot make a subclass of " + bean.getName() + ". Open its package to Graft.", e);
            }
        }
    };

    private final Class<?> type;
    private final Field handler;

    private ViewClass(Class<?> bean) throws ReflectiveOperationException {
        Map<String, Method> methods = new LinkedHashMap<>();
        Stream.concat(
                        Methods.ofView(bean).stream(),
                        Stream.of(
                                Object.class.getMethod("equals", Object.class),
                                Object.class.getMethod("hashCode"),
                                Object.class.getMethod("toString")))
                .forEach(method ->
                        methods.putIfAbsent(method.getName() + DescriptorUtils.methodDescriptor(method), method));
        methods.keySet().removeAll(Set.of("finalize()V", "writeReplace()Ljava/lang/Object;"));
        Method[] overridden = methods.values().stream()
                .filter(method -> !Modifier.isFinal(method.getModifiers()))
                .toArray(Method[]::new);

        MethodHandles.Lookup inPackage = MethodHandles.privateLookupIn(bean, MethodHandles.lookup());
        type = inPackage.defineClass(bytecode(bean, overridden));
        field(METHODS).set(null, overridden);
        handler = field(HANDLER);
    }

    /** Synchronized, since two threads must not both define the class. */
    static synchronized ViewClass of(Class<?> bean) {
        return OF_BEANS.get(bean);
    }

    private Field field(String name) throws NoSuchFieldException {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    Object newView(InvocationHandler calls) {
        try {
            Object view = ProxyTypes.allocate(type);
            handler.set(view, calls);
            return view;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Cannot make a " + type.getName() + ". The Java runtime needs the module jdk.unsupported.", e);
        }
    }

    /** Null for an object of another class. */
    static @Nullable Object handlerOf(Object object) {
        Class<?> type = object.getClass();
        try {
            return type.getName().endsWith(SUFFIX)
                    ? of(type.getSuperclass()).handler.get(object)
                    : null;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static byte[] bytecode(Class<?> bean, Method[] methods) {
        String name = bean.getName() + SUFFIX;
        ClassFile file = new ClassFile(
                name,
                AccessFlag.PUBLIC | AccessFlag.SUPER | AccessFlag.SYNTHETIC,
                bean.getName(),
                bean.getClassLoader(),
                (loader, className, bytes, offset, length, domain) -> {
                    throw new UnsupportedOperationException();
                },
                Serializable.class.getName());
        // Jetty looks for it on the class of the object that it is to call.
        Views.serverEndpointOf(bean).ifPresent(file.getRuntimeVisibleAnnotationsAttribute()::addAnnotation);
        file.addField(AccessFlag.PRIVATE | AccessFlag.TRANSIENT, HANDLER, InvocationHandler.class);
        file.addField(AccessFlag.PRIVATE | AccessFlag.STATIC, METHODS, Method[].class);
        for (int index = 0; index < methods.length; index++) {
            override(file, methods[index], index);
        }
        CodeAttribute code = file.addMethod(AccessFlag.PUBLIC, "writeReplace", "Ljava/lang/Object;")
                .getCodeAttribute();
        loadHandlerAndView(code, name);
        code.aconstNull();
        code.aconstNull();
        callHandler(code);
        code.returnInstruction();
        return file.toBytecode();
    }

    private static void override(ClassFile file, Method method, int index) {
        String result = DescriptorUtils.makeDescriptor(method.getReturnType());
        String[] parameters = DescriptorUtils.parameterDescriptors(method);
        CodeAttribute code = file.addMethod(
                        method.getModifiers() & (AccessFlag.PUBLIC | AccessFlag.PROTECTED | AccessFlag.VARARGS),
                        method.getName(),
                        result,
                        parameters)
                .getCodeAttribute();
        loadHandlerAndView(code, file.getName());
        code.getstatic(file.getName(), METHODS, Method[].class);
        code.iconst(index);
        code.aaload();
        code.iconst(parameters.length);
        code.anewarray(Object.class.getName());
        for (int i = 0, slot = 1; i < parameters.length; slot += DescriptorUtils.isWide(parameters[i]) ? 2 : 1, i++) {
            code.dup();
            code.iconst(i);
            ProxyTypes.load(code, parameters[i], slot);
            Boxing.boxIfNessesary(code, parameters[i]);
            code.aastore();
        }
        callHandler(code);
        if (method.getReturnType() == void.class) {
            code.pop();
        } else if (method.getReturnType().isPrimitive()) {
            Boxing.unbox(code, result);
        } else {
            code.checkcast(method.getReturnType());
        }
        code.returnInstruction();
    }

    private static void loadHandlerAndView(CodeAttribute code, String className) {
        code.aload(0);
        code.getfield(className, HANDLER, InvocationHandler.class);
        code.aload(0);
    }

    private static void callHandler(CodeAttribute code) {
        code.invokeinterface(
                InvocationHandler.class.getName(),
                "invoke",
                "(Ljava/lang/Object;Ljava/lang/reflect/Method;[Ljava/lang/Object;)Ljava/lang/Object;");
    }
}
