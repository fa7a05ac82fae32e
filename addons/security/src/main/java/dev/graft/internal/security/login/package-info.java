/** Takes a request from the server to Soteria, and the caller that Soteria names back to the server. */
@NullMarked
package dev.graft.internal.security.login;

import org.jspecify.annotations.NullMarked;
