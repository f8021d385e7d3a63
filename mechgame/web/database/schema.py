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

_RECORD = """
ALTER TABLE rooms ADD sealing TEXT NOT NULL DEFAULT 'server';
ALTER TABLE rooms ADD hidden TEXT NOT NULL DEFAULT '[]';  -- JSON: the keys of hidden names
ALTER TABLE members ADD personal_code TEXT;
ALTER TABLE rounds ADD ticked REAL NOT NULL DEFAULT 0;    -- when its timer was last seen running
ALTER TABLE rounds ADD end_hash TEXT;                     -- of a finished round's chain
ALTER TABLE plays ADD device TEXT;
CREATE TABLE lost_seats (
    room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
    device TEXT NOT NULL,
    member INTEGER NOT NULL,
    UNIQUE (room, device, member)
);
CREATE TABLE events (
    id INTEGER PRIMARY KEY,
    room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
    holder INTEGER,             -- the number of the finished round whose transcript has it
    event TEXT NOT NULL         -- JSON
);
CREATE INDEX events_by_holder ON events (room, holder);

-- Nobody noted when the server stopped, so a running timer gets half a minute at least.
UPDATE rounds SET ticked = min(deadline - 30, CAST(strftime('%s', 'now') AS REAL))
WHERE deadline IS NOT NULL;
UPDATE rounds
SET end_hash = json_extract(steps, '$[' || (json_array_length(steps) - 1) || '][1]')
WHERE status = 'finished' AND json_valid(steps);
UPDATE plays SET device = (
    SELECT members.device FROM rounds JOIN members USING (room)
    WHERE rounds.id = plays.round
        AND members.id = json_extract(
            CASE WHEN json_valid(setup) THEN setup END, '$.seats[' || plays.seat || '][3]'
        )
) WHERE round IN (SELECT id FROM rounds WHERE status IN ('open', 'sealed'));
-- The first round with a record accounts for the unfinished rounds before it.
INSERT INTO events (room, event)
SELECT room, json_object(
    'kind', 'cancelled', 'round', number, 'closed', 0,
    'plays', (SELECT count(*) FROM plays WHERE round = own.id AND origin != 'missing')
) FROM rounds AS own
WHERE status != 'finished'
    AND (status = 'cancelled' OR number < (SELECT max(number) FROM rounds WHERE room = own.room))
    AND NOT EXISTS (
        SELECT 1 FROM rounds WHERE room = own.room AND status = 'finished' AND number > own.number
    )
ORDER BY room, number
"""

_STUDIES = """
CREATE TABLE studies (
    code TEXT PRIMARY KEY,
    design TEXT NOT NULL,       -- as in a design file
    secret TEXT NOT NULL,
    state TEXT NOT NULL,
    created REAL NOT NULL,
    version TEXT NOT NULL,
    enrolled INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE study_owners (
    study TEXT NOT NULL REFERENCES studies ON DELETE CASCADE,
    device TEXT NOT NULL,
    PRIMARY KEY (study, device)
);
CREATE TABLE study_keys (
    key TEXT PRIMARY KEY,       -- the SHA-256 of a one-time key
    study TEXT NOT NULL REFERENCES studies ON DELETE CASCADE,
    expires REAL NOT NULL
);
CREATE TABLE study_participants (
    study TEXT NOT NULL REFERENCES studies ON DELETE CASCADE,
    place INTEGER NOT NULL,
    id TEXT NOT NULL,
    pseudonym TEXT NOT NULL,
    device TEXT NOT NULL,
    conditions TEXT NOT NULL,   -- JSON, as are recruitment, inputs and answers
    consented REAL NOT NULL,
    active REAL NOT NULL,
    recruitment TEXT NOT NULL,
    moves INTEGER NOT NULL,
    points INTEGER NOT NULL,
    inputs TEXT NOT NULL,
    hidden INTEGER NOT NULL,
    answers TEXT NOT NULL,
    finished REAL,
    withdrawn INTEGER NOT NULL,
    PRIMARY KEY (study, place),
    UNIQUE (study, id),
    UNIQUE (study, pseudonym)
);
CREATE INDEX study_participants_by_device ON study_participants (study, device);
CREATE TABLE study_moves (
    study TEXT NOT NULL,
    place INTEGER NOT NULL,
    part INTEGER NOT NULL,
    position INTEGER NOT NULL,
    value INTEGER NOT NULL,
    response_ms INTEGER,
    beat_offset_ms INTEGER,
    seen INTEGER,
    against INTEGER,
    PRIMARY KEY (study, place, part, position),
    FOREIGN KEY (study, place) REFERENCES study_participants ON DELETE CASCADE
) WITHOUT ROWID
"""

_CLAIMS = """
ALTER TABLE rooms ADD claims TEXT NOT NULL DEFAULT '{}'
"""  # This JSON holds the member and the tag of each device that asks for a seat.

# Triggers note each use, at most once an hour, so that no way of using a room can forget to.
_LAST_USE = "ALTER TABLE rooms ADD used REAL NOT NULL DEFAULT 0" + "".join(
    f""";
CREATE TRIGGER used_by_{table} AFTER {change} ON {table} BEGIN
    UPDATE rooms SET used = CAST(strftime('%s', 'now') AS REAL)
    WHERE code = {room} AND used < strftime('%s', 'now') - 3600;
END"""
    for table, change, room in (
        ("rooms", "UPDATE OF locked, draft, sealing, hidden", "new.code"),
        ("hosts", "INSERT", "new.room"),
        ("members", "INSERT", "new.room"),
        ("plays", "INSERT", "(SELECT room FROM rounds WHERE id = new.round)"),
        ("moves", "INSERT", "(SELECT room FROM experiments WHERE id = new.experiment)"),
    )
)

_TEACHING = """
CREATE TABLE plans (
    id TEXT PRIMARY KEY,
    owner TEXT NOT NULL,        -- the SHA-256 of a device's cookie
    plan TEXT NOT NULL,         -- as in a plan's file
    saved REAL NOT NULL
);
CREATE INDEX plans_by_owner ON plans (owner);
CREATE TABLE room_plans (
    room TEXT PRIMARY KEY REFERENCES rooms ON DELETE CASCADE,
    plan TEXT NOT NULL,         -- a copy, so that editing a plan leaves a running class alone
    position INTEGER NOT NULL   -- of the activity that comes next, from 0
);
CREATE TABLE roster_details (
    room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
    member INTEGER NOT NULL,
    student_id TEXT NOT NULL,
    email TEXT NOT NULL,
    PRIMARY KEY (room, member)
)
"""

_SERIES = """
CREATE TABLE series (
    id TEXT PRIMARY KEY,
    room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
    number INTEGER NOT NULL,    -- counted together with the room's rounds
    title TEXT NOT NULL,
    created REAL NOT NULL,
    setup TEXT NOT NULL,        -- JSON: the activity, the sealing and the round before
    running INTEGER NOT NULL,
    ticked REAL NOT NULL,
    state TEXT NOT NULL,        -- JSON: the current round, and who sits with whom
    UNIQUE (room, number)
);
CREATE TABLE series_rounds (    -- one for each table in each round, in the order of their rowids
    id TEXT PRIMARY KEY,
    series TEXT NOT NULL REFERENCES series ON DELETE CASCADE,
    round INTEGER NOT NULL,
    rival INTEGER NOT NULL,
    setup TEXT NOT NULL,        -- this and the next four are as in rounds
    status TEXT NOT NULL,
    deadline REAL,
    steps TEXT NOT NULL,
    end_hash TEXT,
    events TEXT NOT NULL,       -- JSON: all that its transcript has
    tally TEXT                  -- JSON: a finished table's points and numbers, by member
);
CREATE INDEX series_rounds_by_series ON series_rounds (series, round, rival);
CREATE TABLE series_plays (
    round TEXT NOT NULL REFERENCES series_rounds ON DELETE CASCADE,
    step INTEGER NOT NULL,
    seat INTEGER NOT NULL,
    origin TEXT NOT NULL,
    value TEXT NOT NULL,
    salt TEXT NOT NULL,
    receipt TEXT NOT NULL,
    device TEXT,
    PRIMARY KEY (round, step, seat)
) WITHOUT ROWID
"""

MIGRATIONS = (_ROOMS, _EXPERIMENTS, _RECORD, _STUDIES, _CLAIMS, _LAST_USE, _TEACHING, _SERIES)
