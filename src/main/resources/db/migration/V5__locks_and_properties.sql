-- WebDAV write locks. Paths are written as in entries.
CREATE TABLE locks (
    token        TEXT NOT NULL PRIMARY KEY,
    site_id      BIGINT NOT NULL REFERENCES sites (id) ON DELETE CASCADE,
    path         TEXT ${bytewise} NOT NULL,
    is_exclusive BOOLEAN NOT NULL,
    is_deep      BOOLEAN NOT NULL,
    author       TEXT NOT NULL,
    owner_xml    TEXT NOT NULL,
    expires      BIGINT NOT NULL
);
CREATE INDEX locks_by_site ON locks (site_id, expires);

-- The dead properties of one live path, as a JSON list.
CREATE TABLE properties (
    site_id BIGINT NOT NULL REFERENCES sites (id) ON DELETE CASCADE,
    path    TEXT ${bytewise} NOT NULL,
    size    BIGINT NOT NULL,
    list    TEXT NOT NULL,
    PRIMARY KEY (site_id, path)
);

-- The sum of properties.size, so that a limit on it costs no scan.
CREATE TABLE property_totals (
    site_id BIGINT NOT NULL PRIMARY KEY REFERENCES sites (id) ON DELETE CASCADE,
    bytes   BIGINT NOT NULL
);
