/** What the other bundles share. It needs neither Graft nor CDI. */
@NullMarked
package dev.graft.sample.greeters.api;

import org.jspecify.annotations.NullMarked;
