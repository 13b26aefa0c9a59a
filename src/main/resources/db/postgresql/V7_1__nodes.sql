-- What only several nodes need. SQLite has no counterpart.

-- The transaction that last changed each site, for ChangeFeed. A row outlives its site, to tell of the deletion.
CREATE TABLE site_changes (
    site_id BIGINT NOT NULL PRIMARY KEY,
    name    TEXT NOT NULL,
    stamp   XID8 NOT NULL
);
CREATE INDEX site_changes_by_stamp ON site_changes (stamp);

CREATE FUNCTION stamp_site(changed BIGINT, called TEXT) RETURNS VOID LANGUAGE sql AS $$
    INSERT INTO site_changes VALUES (changed, called, pg_current_xact_id())
    ON CONFLICT (site_id) DO UPDATE SET name = excluded.name, stamp = excluded.stamp
    WHERE site_changes.stamp <> excluded.stamp
$$;

CREATE FUNCTION site_changed() RETURNS TRIGGER LANGUAGE plpgsql AS $$
BEGIN
    PERFORM stamp_site(coalesce(NEW.id, OLD.id), coalesce(NEW.name, OLD.name));
    RETURN NULL;
END
$$;

-- Deferred to the commit, so that the row in site_changes is the last lock that a transaction takes.
CREATE CONSTRAINT TRIGGER changed AFTER INSERT OR UPDATE OR DELETE ON sites
    INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION site_changed();

CREATE FUNCTION domain_changed() RETURNS TRIGGER LANGUAGE plpgsql AS $$
BEGIN
    PERFORM stamp_site(id, name) FROM sites WHERE id IN (OLD.site_id, NEW.site_id);
    RETURN NULL;
END
$$;

CREATE CONSTRAINT TRIGGER changed AFTER INSERT OR UPDATE OR DELETE ON domains
    INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION domain_changed();

-- Content that an upload has pinned, or that clean-up has claimed for removal. See SharedPins.
CREATE TABLE content_holds (
    id       UUID NOT NULL PRIMARY KEY,
    removal  BOOLEAN NOT NULL,
    contents TEXT[] NOT NULL,
    expires  TIMESTAMPTZ NOT NULL
);
