/** The WebDAV door: classes 1 and 2 of RFC 4918 on the caller's site at {@code /dav/}, one class for each method. */
@NullMarked
package dev.sitekeep.web.dav;

import org.jspecify.annotations.NullMarked;
