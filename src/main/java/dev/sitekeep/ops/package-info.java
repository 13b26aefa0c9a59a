/** What an operator runs and watches: check, clean-up, backup, export, health and statistics. */
@NullMarked
package dev.sitekeep.ops;

import org.jspecify.annotations.NullMarked;
