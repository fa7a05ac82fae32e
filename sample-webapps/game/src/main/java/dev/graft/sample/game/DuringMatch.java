package dev.graft.sample.game;

import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks an action that the {@link Referee} watches. */
@InterceptorBinding
@Retention(RetentionPolicy.RUNTIME)
public @interface DuringMatch {}
