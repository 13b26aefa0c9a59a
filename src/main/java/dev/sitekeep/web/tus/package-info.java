/** The door for resumable uploads: tus 1.0 (https://tus.io/protocols/resumable-upload) at {@code /api/tus}. */
@NullMarked
package dev.sitekeep.web.tus;

import org.jspecify.annotations.NullMarked;
