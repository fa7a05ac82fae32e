/** A name that stands in sessions which Weld Servlet has stored. */
@NullMarked
package org.jboss.weld.module.web;

import org.jspecify.annotations.NullMarked;
