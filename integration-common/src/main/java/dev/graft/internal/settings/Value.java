package dev.graft.internal.settings;

/**
 * The value of a setting.
 *
 * @param text the value, or the empty string for none
 * @param source where it comes from, such as "the system property graft.dev"
 */
public record Value(String text, String source) {}
