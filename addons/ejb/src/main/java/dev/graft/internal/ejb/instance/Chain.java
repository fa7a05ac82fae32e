package dev.graft.internal.ejb.instance;

import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.call.Step;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The interceptors of one method or event, and what they lead to.
 *
 * @param member what they are told is being called, if there is such a method
 * @param bindings its interceptor bindings
 * @param links their methods, in order
 * @param end the bean's own code
 */
record Chain(@Nullable Executable member, Set<Annotation> bindings, List<Link> links, Step end) implements Step {
    @Override
    public @Nullable Object run(Call call) throws Exception {
        return links.isEmpty() ? end.run(call) : new Invocation(this, call).proceed();
    }
}
