/** A helpdesk as it would be written for a full server. It names no class of Graft's. */
@NullMarked
package dev.graft.sample.helpdesk;

import org.jspecify.annotations.NullMarked;
