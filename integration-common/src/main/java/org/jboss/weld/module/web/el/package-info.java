/** The names by which an application that was set up for Weld Servlet refers to it. Graft does their work. */
@NullMarked
package org.jboss.weld.module.web.el;

import org.jspecify.annotations.NullMarked;
