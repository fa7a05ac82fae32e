/** What the beans of an OSGi bundle use to publish services, to consume them, and to hear of other bundles. */
@NullMarked
package dev.graft.osgi;

import org.jspecify.annotations.NullMarked;
