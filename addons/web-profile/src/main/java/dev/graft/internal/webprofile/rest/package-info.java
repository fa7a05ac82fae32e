/** Makes Jersey create beans and answer as the REST of a full server does. */
@NullMarked
package dev.graft.internal.webprofile.rest;

import org.jspecify.annotations.NullMarked;
