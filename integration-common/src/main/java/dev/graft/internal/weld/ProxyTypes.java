package dev.graft.internal.weld;

import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import java.lang.reflect.Type;
import org.jboss.classfilewriter.code.CodeAttribute;
import org.jboss.weld.bean.proxy.ProxyInstantiator;
import org.jboss.weld.bean.proxy.ProxyObject;
import org.jboss.weld.util.Proxies;
import org.jboss.weld.util.bytecode.BytecodeUtils;
import org.jspecify.annotations.Nullable;

/** Which types Weld can proxy, and its means for making proxies. */
public final class ProxyTypes {
    private ProxyTypes() {}

    public static boolean isProxyable(Type type, BeanManager manager) {
        return Proxies.isTypeProxyable(type, BeanManagers.impl(manager).getServices());
    }

    /** Weld's words, without its code and its link. Null if the bean can be injected as a proxy of this type. */
    public static @Nullable String whyUnproxyable(Type type, Bean<?> bean, BeanManager manager) {
        RuntimeException refusal = Proxies.getUnproxyableTypeException(
                type, bean, BeanManagers.impl(manager).getServices(), false);
        return refusal == null
                ? null
                : String.valueOf(refusal.getMessage())
                        .replaceFirst("^WELD-\\d+: ", "")
                        .replaceFirst("(?s) - .*", ".");
    }

    /** An interface that each generated class implements, so its class loader has to see it. */
    public static Class<?> commonInterface() {
        return ProxyObject.class;
    }

    /** An object on which no constructor has run. */
    public static <T> T allocate(Class<T> type) throws ReflectiveOperationException {
        return Allocator.INSTANCE.newInstance(type);
    }

    /** Adds the instruction that loads a local variable of the type with this descriptor. */
    public static void load(CodeAttribute code, String descriptor, int slot) {
        BytecodeUtils.addLoadInstruction(code, descriptor, slot);
    }

    private static final class Allocator {
        static final ProxyInstantiator INSTANCE = ProxyInstantiator.Factory.create(true);
    }
}
