package dev.graft.internal.caller;

/** A state whose host knows who has asked for the work. */
public interface HasCaller {
    Caller caller();
}
