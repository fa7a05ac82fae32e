/** Keeps a login through OpenID Connect whole in a stored session. */
@NullMarked
package dev.graft.internal.security.openid;

import org.jspecify.annotations.NullMarked;
