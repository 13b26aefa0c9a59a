/** Threads that have a name and an owner, so that undeploying leaves none behind. */
@NullMarked
package dev.sitekeep.concurrent;

import org.jspecify.annotations.NullMarked;
