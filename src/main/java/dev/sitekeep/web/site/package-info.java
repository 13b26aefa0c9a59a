/**
 * The door for visitors: serves sites on their own hosts and under {@code /sites/}.
 * It answers before the manager's filters, and knows nothing of sessions.
 */
@NullMarked
package dev.sitekeep.web.site;

import org.jspecify.annotations.NullMarked;
