-- Times are milliseconds since 1970 UTC. Dialect.java fills the placeholders for each database.

CREATE TABLE users (
    id            ${identity},
    name          TEXT ${bytewise} NOT NULL UNIQUE,
    password_hash TEXT NOT NULL,
    role          TEXT NOT NULL,
    disabled      BOOLEAN NOT NULL DEFAULT FALSE,
    created       BIGINT NOT NULL
);

CREATE TABLE sessions (
    secret_hash TEXT NOT NULL PRIMARY KEY,
    user_id     BIGINT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    expires     BIGINT NOT NULL
);
CREATE INDEX sessions_by_user ON sessions (user_id);

CREATE TABLE tokens (
    id          ${identity},
    secret_hash TEXT NOT NULL UNIQUE,
    user_id     BIGINT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    name        TEXT NOT NULL,
    scope       TEXT NOT NULL,
    created     BIGINT NOT NULL
);
CREATE INDEX tokens_by_user ON tokens (user_id);

-- Recent failed sign-ins, counted per subject: an address, an account or the pair.
CREATE TABLE attempts (
    subject TEXT NOT NULL PRIMARY KEY,
    total   INTEGER NOT NULL,
    expires BIGINT NOT NULL
);
CREATE INDEX attempts_by_expiry ON attempts (expires);

CREATE TABLE sites (
    id              ${identity},
    name            TEXT ${bytewise} NOT NULL UNIQUE,
    owner_id        BIGINT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    is_main         BOOLEAN NOT NULL DEFAULT FALSE,
    is_public       BOOLEAN NOT NULL DEFAULT TRUE,
    listing         BOOLEAN NOT NULL DEFAULT TRUE,
    suspended       BOOLEAN NOT NULL DEFAULT FALSE,
    quota_bytes     BIGINT,                    -- NULL follows quota.default
    revision        BIGINT NOT NULL DEFAULT 0, -- 0 is the empty site
    oldest_revision BIGINT NOT NULL DEFAULT 0, -- the oldest that can still be read whole
    used_bytes      BIGINT NOT NULL DEFAULT 0,
    file_count      BIGINT NOT NULL DEFAULT 0,
    folder_count    BIGINT NOT NULL DEFAULT 0
);
CREATE INDEX sites_by_owner ON sites (owner_id);
CREATE UNIQUE INDEX one_main_site ON sites (is_main) WHERE is_main;

CREATE TABLE revisions (
    site_id  BIGINT NOT NULL REFERENCES sites (id) ON DELETE CASCADE,
    revision BIGINT NOT NULL,
    made     BIGINT NOT NULL,
    author   TEXT NOT NULL,
    action   TEXT NOT NULL,
    subject  TEXT NOT NULL,
    added    BIGINT NOT NULL, -- this and the next two count files
    changed  BIGINT NOT NULL,
    removed  BIGINT NOT NULL,
    PRIMARY KEY (site_id, revision)
) ${clustered};

-- An entry is part of every revision r with born <= r < died; a live one has the largest BIGINT as died.
-- A path starts with "/" and the root, which has no row, is "", so a subtree is one range of the key.
CREATE TABLE entries (
    site_id  BIGINT NOT NULL REFERENCES sites (id) ON DELETE CASCADE,
    path     TEXT ${bytewise} NOT NULL,
    died     BIGINT NOT NULL,
    born     BIGINT NOT NULL,
    depth    INTEGER NOT NULL,
    sha256   TEXT ${bytewise},               -- NULL for a folder
    size     BIGINT NOT NULL,
    created  BIGINT NOT NULL,
    modified BIGINT NOT NULL,
    placed   BIGINT NOT NULL,                -- the time of revision born
    moved    BOOLEAN NOT NULL DEFAULT FALSE, -- died by moving elsewhere
    PRIMARY KEY (site_id, path, died)
) ${clustered};
CREATE INDEX entries_by_level ON entries (site_id, died, depth, path);
CREATE INDEX folders_by_level ON entries (site_id, died, depth, path) WHERE sha256 IS NULL;
CREATE INDEX entries_by_birth ON entries (site_id, born);
CREATE INDEX entries_by_content ON entries (sha256);

-- Quota set aside for content that is not in the tree yet.
CREATE TABLE reservations (
    site_id BIGINT NOT NULL REFERENCES sites (id) ON DELETE CASCADE,
    name    TEXT NOT NULL,
    bytes   BIGINT NOT NULL,
    expires BIGINT NOT NULL,
    PRIMARY KEY (site_id, name)
);
