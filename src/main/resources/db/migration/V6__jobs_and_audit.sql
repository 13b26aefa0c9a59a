-- Administrators' jobs. An unfinished row is a lease, which its node renews until the job ends.
CREATE TABLE jobs (
    id       ${identity},
    kind     TEXT NOT NULL,
    author   TEXT NOT NULL, -- empty when scheduled
    state    TEXT NOT NULL,
    started  BIGINT NOT NULL,
    finished BIGINT,
    lease    BIGINT NOT NULL,
    stopping BOOLEAN NOT NULL DEFAULT FALSE,
    done     BIGINT NOT NULL DEFAULT 0,
    total    BIGINT NOT NULL DEFAULT 0,
    error    TEXT,
    report   TEXT           -- JSON
);
CREATE UNIQUE INDEX one_running_job ON jobs (state) WHERE state = 'RUNNING';

CREATE TABLE audit (
    id      ${identity},
    made    BIGINT NOT NULL,
    actor   TEXT NOT NULL,
    address TEXT NOT NULL,
    event   TEXT NOT NULL,
    subject TEXT NOT NULL,
    detail  TEXT NOT NULL
);
CREATE INDEX audit_by_time ON audit (made);
