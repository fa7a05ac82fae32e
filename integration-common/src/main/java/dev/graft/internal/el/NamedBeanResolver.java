package dev.graft.internal.el;

import dev.graft.internal.weld.BeanManagers;
import jakarta.el.ELContext;
import jakarta.el.ELResolver;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** Resolves the names of beans, including those with dots in them. */
public class NamedBeanResolver extends ELResolver {
    private final Supplier<WeldManager> manager;
    private volatile @Nullable Set<String> prefixes;

    NamedBeanResolver(WeldManager manager) {
        this(() -> manager);
    }

    protected NamedBeanResolver(Supplier<WeldManager> manager) {
        this.manager = manager;
    }

    @Override
    public @Nullable Object getValue(ELContext context, @Nullable Object base, @Nullable Object property) {
        if (property == null || (base != null && !(base instanceof Prefix))) {
            return null;
        }
        String name = base == null ? property.toString() : ((Prefix) base).name() + "." + property;
        WeldManager beans = manager.get();
        Bean<?> bean = beans.resolve(beans.getBeans(name));
        if (bean == null && !prefixes(beans).contains(name)) {
            return null;
        }
        Object value = bean == null ? new Prefix(name) : instance(bean, beans, context);
        // Last, since the creation of a bean may evaluate other expressions.
        context.setPropertyResolved(base, property);
        return value;
    }

    private static @Nullable Object instance(Bean<?> bean, WeldManager beans, ELContext context) {
        if (bean.getScope() == Dependent.class) {
            return Evaluations.of(context).instance(bean, beans);
        }
        // The instance and not a proxy, which Weld would refuse for Mojarra's own beans, such as facesContext.
        return BeanManagers.instanceOf(bean, beans.createCreationalContext(bean), beans);
    }

    private Set<String> prefixes(WeldManager beans) {
        Set<String> known = prefixes;
        if (known == null) {
            known = new HashSet<>();
            for (Bean<?> bean : beans.getBeans(Object.class, Any.Literal.INSTANCE)) {
                String name = Objects.toString(bean.getName(), "");
                for (int dot = name.indexOf('.'); dot > 0; dot = name.indexOf('.', dot + 1)) {
                    known.add(name.substring(0, dot));
                }
            }
            prefixes = known;
        }
        return known;
    }

    @Override
    public @Nullable Class<?> getType(ELContext context, @Nullable Object base, @Nullable Object property) {
        return null;
    }

    @Override
    public void setValue(ELContext context, @Nullable Object base, @Nullable Object property, @Nullable Object value) {}

    @Override
    public boolean isReadOnly(ELContext context, @Nullable Object base, @Nullable Object property) {
        return false;
    }

    @Override
    public @Nullable Class<?> getCommonPropertyType(ELContext context, @Nullable Object base) {
        return null;
    }

    /** The first parts of a name such as {@code shop.cart}. */
    private record Prefix(String name) {}
}
