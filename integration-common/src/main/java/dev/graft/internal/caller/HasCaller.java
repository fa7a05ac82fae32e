package dev.graft.internal.caller;

import dev.graft.spi.Caller;

/** A state whose host knows who has asked for the work. */
public interface HasCaller {
    Caller caller();
}
