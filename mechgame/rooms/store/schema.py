"""The database's schema. A released migration is never edited: add another."""

_ROOMS = """
CREATE TABLE rooms (
    code TEXT PRIMARY KEY,
    title TEXT NOT NULL,
    personal INTEGER NOT NULL,  -- one device's own rounds, which nobody can join
    locked INTEGER NOT NULL DEFAULT 0,
    draft TEXT,                 -- JSON: a table that is still being filled in
    created REAL NOT NULL
);
CREATE TABLE hosts (
    room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
    device TEXT NOT NULL,       -- here and below: the SHA-256 of a device's cookie
    PRIMARY KEY (room, device)
);
CREATE INDEX hosts_by_device ON hosts (device);
CREATE TABLE host_keys (
    key TEXT PRIMARY KEY,       -- the SHA-256 of a one-time key
    room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
    expires REAL NOT NULL
);
CREATE TABLE members (
    room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
    id INTEGER NOT NULL,
    name TEXT NOT NULL,
    role TEXT NOT NULL,
    habit TEXT NOT NULL,
    device TEXT,
    removed INTEGER NOT NULL,
    PRIMARY KEY (room, id)
);
CREATE INDEX members_by_device ON members (device);
CREATE TABLE rounds (
    id TEXT PRIMARY KEY,
    room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
    number INTEGER NOT NULL,
    mechanism TEXT NOT NULL,
    created REAL NOT NULL,
    status TEXT NOT NULL,
    deadline REAL,
    steps TEXT NOT NULL,        -- JSON: each step's kind and fingerprint
    setup TEXT NOT NULL,        -- JSON: settings, flow, seats and seconds
    UNIQUE (room, number)
);
CREATE TABLE plays (
    round TEXT NOT NULL REFERENCES rounds ON DELETE CASCADE,
    step INTEGER NOT NULL,
    seat INTEGER NOT NULL,
    origin TEXT NOT NULL,
    value TEXT NOT NULL,
    salt TEXT NOT NULL,
    receipt TEXT NOT NULL,
    PRIMARY KEY (round, step, seat)
) WITHOUT ROWID
"""

_EXPERIMENTS = """
CREATE TABLE experiments (
    id TEXT PRIMARY KEY,
    room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
    number INTEGER NOT NULL,
    created REAL NOT NULL,
    seed INTEGER NOT NULL,
    running INTEGER NOT NULL,
    design TEXT NOT NULL,       -- JSON
    UNIQUE (room, number)
);
CREATE TABLE participants (
    experiment TEXT NOT NULL REFERENCES experiments ON DELETE CASCADE,
    place INTEGER NOT NULL,
    name TEXT NOT NULL,
    source TEXT NOT NULL,
    member INTEGER,
    enrolled REAL NOT NULL,     -- which is also when they consented
    PRIMARY KEY (experiment, place)
);
CREATE TABLE moves (
    experiment TEXT NOT NULL REFERENCES experiments ON DELETE CASCADE,
    place INTEGER NOT NULL,
    condition TEXT NOT NULL,
    position INTEGER NOT NULL,
    value INTEGER NOT NULL,
    source TEXT NOT NULL,
    response_ms INTEGER,
    beat_offset_ms INTEGER,
    seen INTEGER,
    PRIMARY KEY (experiment, place, condition, position)
) WITHOUT ROWID
"""

MIGRATIONS = (_ROOMS, _EXPERIMENTS)
