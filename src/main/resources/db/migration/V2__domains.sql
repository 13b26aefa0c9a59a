-- Custom domains, in lower-case ASCII without a final dot.
CREATE TABLE domains (
    name    TEXT ${bytewise} NOT NULL PRIMARY KEY,
    site_id BIGINT NOT NULL REFERENCES sites (id) ON DELETE CASCADE
);
CREATE INDEX domains_by_site ON domains (site_id);
