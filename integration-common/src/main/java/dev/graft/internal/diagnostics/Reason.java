package dev.graft.internal.diagnostics;

/**
 * Why a class or a bean does not serve.
 *
 * @param why a clause that goes on from its name
 * @param remedy what would change that
 */
public record Reason(String why, String remedy) {}
