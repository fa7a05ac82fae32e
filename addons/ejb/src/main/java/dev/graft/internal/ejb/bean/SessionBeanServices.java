package dev.graft.internal.ejb.bean;

import dev.graft.internal.caller.Callers;
import dev.graft.internal.ejb.call.AsyncCalls;
import dev.graft.internal.ejb.model.ExceptionRules;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.spi.Setting;

/** What all session beans of an application run on. */
public record SessionBeanServices(
        ClassLoader loader,
        ApplicationStates states,
        Callers callers,
        Transactions transactions,
        AsyncCalls async,
        ExceptionRules exceptions,
        long accessNanos) {
    /** Without a limit, two requests that take two beans in opposite orders would wait for ever. */
    public static final Setting ACCESS_TIMEOUT = new Setting("graft.ejb.accessTimeout", Setting.Format.MILLIS, "30000");
}
