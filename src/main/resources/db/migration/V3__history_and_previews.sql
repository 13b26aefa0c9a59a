-- The size of the distinct content that only the site's past refers to.
ALTER TABLE sites ADD COLUMN past_bytes BIGINT NOT NULL DEFAULT 0;

-- A preview is a site of its own, tied to the one that it may be published to.
ALTER TABLE sites ADD COLUMN preview_of BIGINT REFERENCES sites (id) ON DELETE CASCADE;
ALTER TABLE sites ADD COLUMN expires BIGINT;
CREATE INDEX previews_by_site ON sites (preview_of);

-- Tells in one step whether a site still uses some content, however many copies it has had.
DROP INDEX entries_by_content;
CREATE INDEX entries_by_content ON entries (sha256, site_id, died);
