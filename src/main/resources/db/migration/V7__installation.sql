-- One row, made at the first start. The content store is labelled with the id, which is how the two know each other.
CREATE TABLE installation (
    one   INTEGER NOT NULL DEFAULT 1 UNIQUE CHECK (one = 1),
    id    TEXT NOT NULL PRIMARY KEY,
    store TEXT -- "disk" or "s3", once a store is labelled
);
