/** The beans of a session and their stored form, whoever keeps them. */
@NullMarked
package dev.graft.internal.session;

import org.jspecify.annotations.NullMarked;
