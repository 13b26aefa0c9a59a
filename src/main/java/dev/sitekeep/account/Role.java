package dev.sitekeep.account;

/** An administrator manages users and the server, but has no way into another's files. The names are stored. */
public enum Role {
    USER,
    ADMIN
}
