package dev.graft.internal.ejb.call;

import org.jspecify.annotations.Nullable;

/** The rest of a call. */
public interface Step {
    @Nullable
    Object run(Call call) throws Exception;
}
