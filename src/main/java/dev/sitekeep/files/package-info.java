/** Paths, trees, revisions, quota and upload policy. {@link Committer} is the only way to change a site's files. */
@NullMarked
package dev.sitekeep.files;

import org.jspecify.annotations.NullMarked;
