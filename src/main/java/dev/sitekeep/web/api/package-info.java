/** The JSON API under {@code /api}, one servlet for each operation. */
@NullMarked
package dev.sitekeep.web.api;

import org.jspecify.annotations.NullMarked;
