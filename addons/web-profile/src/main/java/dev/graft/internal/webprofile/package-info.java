/** What a full server does for an application without being asked. */
@NullMarked
package dev.graft.internal.webprofile;

import org.jspecify.annotations.NullMarked;
