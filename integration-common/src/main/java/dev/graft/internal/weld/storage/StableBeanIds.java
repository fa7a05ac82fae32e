package dev.graft.internal.weld.storage;

import static java.util.stream.Collectors.joining;

import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.PassivationCapable;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.weld.annotated.slim.AnnotatedTypeIdentifier;
import org.jboss.weld.bean.AbstractClassBean;
import org.jboss.weld.bean.BeanIdentifiers;
import org.jboss.weld.bean.ProducerField;
import org.jboss.weld.bean.ProducerMethod;
import org.jboss.weld.bean.RIBean;
import org.jboss.weld.bean.SessionBean;
import org.jboss.weld.bean.StringBeanIdentifier;
import org.jboss.weld.bean.builtin.AbstractBuiltInBean;
import org.jboss.weld.bean.builtin.ContextBean;
import org.jboss.weld.bean.builtin.ExtensionBean;
import org.jboss.weld.serialization.ContextualStoreImpl;
import org.jboss.weld.serialization.spi.BeanIdentifier;
import org.jboss.weld.serialization.spi.helpers.SerializableContextual;
import org.jboss.weld.util.Beans;
import org.jspecify.annotations.Nullable;

/**
 * Gives beans ids that are the same in the next build of an application. Weld writes these ids into every serialized
 * proxy. Its own hold the archive's name, and for a producer method its position among the methods of its class, so
 * that a stored proxy could come back as a proxy to another bean.
 */
public final class StableBeanIds extends ContextualStoreImpl {
    private final Map<Contextual<?>, BeanIdentifier> ids = new ConcurrentHashMap<>();
    private final Map<String, Contextual<?>> beans = new ConcurrentHashMap<>();
    private final Map<Contextual<?>, SerializableContextual<?, ?>> wrappers = new ConcurrentHashMap<>();

    private volatile @Nullable Map<String, Contextual<?>> withoutArchives;

    public StableBeanIds(String contextId) {
        super(contextId, null);
    }

    @Override
    public BeanIdentifier putIfAbsent(Contextual<?> contextual) {
        BeanIdentifier id = ids.get(contextual);
        if (id != null) {
            return id;
        }
        BeanIdentifier weldId = super.putIfAbsent(contextual);
        String stable = stableId(contextual);
        if (stable == null) {
            return weldId;
        }
        Contextual<?> owner = beans.putIfAbsent(stable, contextual);
        id = owner == null || owner.equals(contextual) ? new StringBeanIdentifier(stable) : weldId;
        ids.put(contextual, id);
        return id;
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Weld's signature.
    public <C extends Contextual<I>, I> @Nullable C getContextual(BeanIdentifier id) {
        String name = id.asString();
        Contextual<?> bean = beans.get(name);
        if (bean == null) {
            bean = super.<C, I>getContextual(id);
        }
        if (bean == null && name.startsWith(BeanIdentifiers.PREFIX)) {
            bean = byWeldServletId(name);
        }
        return (C) bean;
    }

    private @Nullable Contextual<?> byWeldServletId(String id) {
        Map<String, Contextual<?>> known = withoutArchives;
        if (known == null) {
            known = new HashMap<>();
            for (Contextual<?> bean : ids.keySet()) {
                if (bean instanceof PassivationCapable capable) {
                    known.put(WeldServletSessions.withoutArchive(capable.getId()), bean);
                }
            }
            withoutArchives = known;
        }
        return known.get(WeldServletSessions.withoutArchive(id));
    }

    /** Weld asks for one of these at each look-up in a passivating context. */
    @Override
    @SuppressWarnings("unchecked") // A wrapper has the type of its bean.
    public <C extends Contextual<I>, I> SerializableContextual<C, I> getSerializableContextual(Contextual<I> bean) {
        if (!(bean instanceof RIBean<?>)) {
            return super.getSerializableContextual(bean);
        }
        SerializableContextual<?, ?> wrapper = wrappers.get(bean);
        if (wrapper == null) {
            wrapper = super.getSerializableContextual(bean);
            wrappers.put(bean, wrapper);
        }
        return (SerializableContextual<C, I>) wrapper;
    }

    @Override
    public void cleanup() {
        super.cleanup();
        ids.clear();
        beans.clear();
        wrappers.clear();
    }

    private static @Nullable String stableId(Contextual<?> contextual) {
        // ejb-jar.xml can make several beans of one class.
        if (contextual instanceof SessionBean<?> bean
                && !bean.getEjbDescriptor()
                        .getEjbName()
                        .equals(bean.getBeanClass().getSimpleName())) {
            return typeName(bean.getAnnotated().getIdentifier()) + " named "
                    + bean.getEjbDescriptor().getEjbName();
        }
        if (contextual instanceof AbstractClassBean<?> bean) {
            return typeName(bean.getAnnotated().getIdentifier());
        }
        if (contextual instanceof ProducerMethod<?, ?> bean) {
            return stableId(bean.getDeclaringBean()) + "#"
                    + signature(bean.getAnnotated().getJavaMember());
        }
        if (contextual instanceof ProducerField<?, ?> bean) {
            return stableId(bean.getDeclaringBean()) + "#"
                    + bean.getAnnotated().getJavaMember().getName();
        }
        if (contextual instanceof ExtensionBean<?> bean) {
            return "extension " + bean.getBeanClass().getName();
        }
        if (contextual instanceof AbstractBuiltInBean<?> bean && !(bean instanceof ContextBean<?>)) {
            return "built-in " + bean.getType().getName() + " " + Beans.createBeanAttributesId(bean) + " of "
                    + bean.getBeanManager().getId();
        }
        if (contextual instanceof Bean<?> bean && !(bean instanceof PassivationCapable)) {
            // Weld would number these in the order of their first use.
            return "synthetic " + bean.getBeanClass().getName() + " " + Beans.createBeanAttributesId(bean);
        }
        return null;
    }

    /** The class, and the id under which an extension has added it. */
    static String typeName(AnnotatedTypeIdentifier type) {
        return type.getSuffix() == null ? type.getClassName() : type.getClassName() + " as " + type.getSuffix();
    }

    static String signature(Executable member) {
        return Arrays.stream(member.getParameterTypes())
                .map(Class::getTypeName)
                .collect(joining(",", (member instanceof Method ? member.getName() : "new") + "(", ")"));
    }
}
