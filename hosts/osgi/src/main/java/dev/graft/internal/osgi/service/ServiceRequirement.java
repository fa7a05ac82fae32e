package dev.graft.internal.osgi.service;

import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import org.osgi.framework.Constants;
import org.osgi.framework.Filter;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;

/**
 * The services that an injection point or an observer asks for.
 *
 * @param type the type that they are registered under
 * @param filter a valid filter, or the empty string
 */
public record ServiceRequirement(Class<?> type, String filter) {
    /** Throws the problem of a declaration that is wrong. */
    public static ServiceRequirement of(Type type, String filter, String where) {
        Type raw = type instanceof ParameterizedType generic ? generic.getRawType() : type;
        if (!(raw instanceof Class<?> named) || named.isPrimitive() || named.isArray()) {
            throw new ProblemException(
                    where, type.getTypeName() + " is no type of a service.", "Name the service's interface.");
        }
        String given = filter.strip();
        try {
            if (!given.isEmpty()) {
                FrameworkUtil.createFilter(given);
            }
        } catch (InvalidSyntaxException e) {
            throw new ProblemException(
                    where,
                    "Its filter " + Text.quoted(given) + " is not valid: " + e.getMessage(),
                    "Write it like (lang=pl) or (&(lang=pl)(formal=true)), with the parentheses.");
        }
        return new ServiceRequirement(named, given);
    }

    /** The same for the argument of a type such as {@code Services<Greeter>}. */
    public static ServiceRequirement ofArgument(Type holder, String filter, String where) {
        if (holder instanceof ParameterizedType generic) {
            return of(generic.getActualTypeArguments()[0], filter, where);
        }
        throw new ProblemException(
                where,
                holder.getTypeName() + " does not say which services it is for.",
                "Give it the service's interface as its type argument.");
    }

    Filter toFilter() {
        try {
            return FrameworkUtil.createFilter(
                    "(&(" + Constants.OBJECTCLASS + "=" + type.getName() + ")" + filter + ")");
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public String toString() {
        return type.getName() + (filter.isEmpty() ? "" : " " + Text.plain(filter));
    }
}
