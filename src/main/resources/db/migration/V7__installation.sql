-- One row, made at the first start. The content store carries the same id, which is how the two know each other.
CREATE TABLE installation (
    id     TEXT NOT NULL PRIMARY KEY,
    marked BOOLEAN NOT NULL DEFAULT FALSE -- whether a store has been given the id
);
