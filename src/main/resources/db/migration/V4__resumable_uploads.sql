-- A row outlives its upload's completion until it expires, for a client that missed the last answer.
CREATE TABLE uploads (
    id       TEXT ${bytewise} NOT NULL PRIMARY KEY,
    user_id  BIGINT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    site_id  BIGINT NOT NULL REFERENCES sites (id) ON DELETE CASCADE,
    path     TEXT NOT NULL,
    on_clash TEXT NOT NULL,
    is_held  BOOLEAN NOT NULL, -- waits, once whole, to be committed with other files
    metadata TEXT NOT NULL,
    size     BIGINT,          -- NULL while the client defers it
    received BIGINT NOT NULL, -- the acknowledged offset
    turn     BIGINT NOT NULL, -- counts the requests that have written; only the latest may go on
    replaces BIGINT NOT NULL, -- bytes that need no reservation, because the file they replace has them
    expires  BIGINT NOT NULL,
    revision BIGINT           -- NULL until the file is in the site
);
CREATE INDEX uploads_by_user ON uploads (user_id);
CREATE INDEX uploads_by_site ON uploads (site_id, revision);
CREATE INDEX uploads_by_expiry ON uploads (expires);

-- The pieces that make up an unfinished upload's acknowledged bytes, without gap or overlap.
CREATE TABLE upload_pieces (
    upload_id TEXT ${bytewise} NOT NULL REFERENCES uploads (id) ON DELETE CASCADE,
    start     BIGINT NOT NULL,
    turn      BIGINT NOT NULL,
    size      BIGINT NOT NULL,
    PRIMARY KEY (upload_id, start)
) ${clustered};
