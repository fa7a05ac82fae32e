package dev.graft.sample.commands;

import static java.lang.annotation.ElementType.TYPE;
import static java.lang.annotation.RetentionPolicy.RUNTIME;

import java.lang.annotation.Retention;
import java.lang.annotation.Target;

/** Makes a {@code Callable<String>} a bean, and a command. {@code @RolesAllowed} says who may run it. */
@Retention(RUNTIME)
@Target(TYPE)
public @interface Command {
    /** The last part of its address. */
    String value();
}
