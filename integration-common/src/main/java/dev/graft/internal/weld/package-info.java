/** The only code that names Weld's internals, with the packages below it. Weld's API and SPI may be used anywhere. */
@NullMarked
package dev.graft.internal.weld;

import org.jspecify.annotations.NullMarked;
