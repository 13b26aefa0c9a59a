/** What every door needs from HTTP: filters, requests, replies, multipart, ranges and preconditions. */
@NullMarked
package dev.sitekeep.web.http;

import org.jspecify.annotations.NullMarked;
