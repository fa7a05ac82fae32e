/** Chooses between JSON-B and Jackson for REST, and keeps each from classes that are annotated for the other. */
@NullMarked
package dev.graft.internal.webprofile.json;

import org.jspecify.annotations.NullMarked;
