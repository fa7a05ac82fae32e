/** Users' text in messages and logs. */
@NullMarked
package dev.graft.internal.text;

import org.jspecify.annotations.NullMarked;
