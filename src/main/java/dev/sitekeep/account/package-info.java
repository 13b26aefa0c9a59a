/** Who someone is: users, passwords, sessions and tokens. Only hashes of secrets are stored. */
@NullMarked
package dev.sitekeep.account;

import org.jspecify.annotations.NullMarked;
