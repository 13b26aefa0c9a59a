/**
 * The manager's pages: rendered here from {@code templates/}, and enhanced by the modules in {@code assets/}.
 * Pages only read; their forms post to the API, except where a refusal must not lose typed text.
 */
@NullMarked
package dev.sitekeep.web.ui;

import org.jspecify.annotations.NullMarked;
