"""The owner's commands: reading writes nothing, deleting leaves nothing, and pruning."""

import os
import shutil
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest

from mechgame.classroom.rooms.store.unused import unused_rooms
from mechgame.cli import main
from mechgame.experiments.studies.owning import delete_participant
from mechgame.web.database import owner_access, reading
from mechgame.web.database.database import FILE_NAME, Database, StorageError
from mechgame.web.database.schema import MIGRATIONS
from tests.classroom.classroom import Classroom
from tests.experiments.studies.people import Browser, new_study

RELEASED = sorted((Path(__file__).parents[1] / "released").glob(f"*/{FILE_NAME}"))
SECRET = "Zebedee"
DAY = 24 * 3600
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def dump(path):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute("PRAGMA user_version").fetchall(), sorted(connection.iterdump())


def on_a_full_disk(*arguments):
    """No file may grow by a byte."""
    script = """if True:
        import resource, sys
        from mechgame.cli import main
        resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))
        sys.exit(main(sys.argv[1:]))"""
    command = [sys.executable, "-B", "-c", script, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize("mode", ["wal", "delete"])
@pytest.mark.parametrize("released", RELEASED, ids=lambda path: path.parent.name)
def test_reading_a_released_database_leaves_its_folder_as_it_was(released, mode, tmp_path, capsys):
    (folder := tmp_path / "odd ?#% name").mkdir()
    shutil.copyfile(released, folder / FILE_NAME)
    with closing(sqlite3.connect(folder / FILE_NAME)) as connection:
        connection.execute(f"PRAGMA journal_mode = {mode}")
        codes = [
            code for (code,) in connection.execute("SELECT code FROM rooms WHERE NOT personal")
        ]
    before = contents(folder)

    def run(*arguments):
        assert main([*map(str, arguments), "--data", str(folder)]) == 0
        assert contents(folder) == before
        return capsys.readouterr().out.splitlines()

    assert sorted(line.split()[0] for line in run("rooms")[1:]) == sorted(codes)
    run("rooms", "prune", "--days", 1, "--devices", "--dry-run")
    for line in run("study", "list")[1:]:
        run("study", "export", line.split()[0], tmp_path / "export")
    run("rooms", "backup", tmp_path / "backup")
    assert dump(tmp_path / "backup") == dump(folder / FILE_NAME)


@posix_only
@pytest.mark.parametrize("left", [("", "-wal", "-shm"), ("", "-wal"), ("",)])
def test_a_stopped_or_crashed_servers_rooms_are_listed_on_a_full_disk(room, tmp_path, left):
    if len(left) == 1:
        room.registry.store.database.close()
    (folder := tmp_path / "crashed").mkdir()
    for end in left:
        shutil.copyfile(tmp_path / f"{FILE_NAME}{end}", folder / f"{FILE_NAME}{end}")
    before = contents(folder)
    assert room.code in on_a_full_disk("rooms", "--data", folder).stdout
    assert main(["rooms", "backup", str(tmp_path / "backup"), "--data", str(folder)]) == 0
    assert any(room.code in line for line in dump(tmp_path / "backup")[1])
    assert contents(folder) == before


@posix_only
def test_a_backup_that_does_not_fit_leaves_no_file(room, tmp_path):
    (other := tmp_path / "other").mkdir()
    done = on_a_full_disk("rooms", "backup", other / "backup", "--data", tmp_path)
    assert (done.returncode, contents(other)) == (2, {})
    assert f"The backup {other / 'backup'} cannot be written" in done.stderr


def test_a_read_without_locks_notices_a_writer(room, tmp_path):
    room.registry.store.database.close()
    with (
        pytest.raises(StorageError, match="changed while"),
        reading._original(tmp_path / FILE_NAME),
        closing(Database(tmp_path)) as database,
    ):
        database.query("UPDATE rooms SET title = ?", "long" * 9999)


def test_a_database_is_not_migrated_under_an_older_server(room, tmp_path):
    with pytest.raises(StorageError, match="Stop that first"):
        Database(tmp_path, [*MIGRATIONS, "CREATE TABLE later (x)"])
    assert room.registry.store.database.query("PRAGMA user_version") == [(len(MIGRATIONS),)]
    room.device("late").join("Late")
    room.registry.store.database.close()
    with closing(Database(tmp_path, [*MIGRATIONS, "CREATE TABLE later (x)"])):
        assert dump(tmp_path / FILE_NAME)[0] == [(len(MIGRATIONS) + 1,)]


def a_room(registry):
    return Classroom(registry, [SECRET]).host.delete


def a_study(registry):
    store, study = new_study(registry)
    Browser(registry, study, "a", id=SECRET).act("consent")
    return lambda: store.delete(study.code)


def a_participant(registry):
    store, study = new_study(registry)
    Browser(registry, study, "a", id=SECRET).act("consent")

    def delete():
        with store.database.transaction():
            delete_participant(store, study.code, SECRET)

    return delete


def on_disk(folder):
    return any(SECRET.encode() in content for content in contents(folder).values())


@pytest.mark.parametrize("stored", [a_room, a_study, a_participant])
def test_what_is_deleted_leaves_the_disk_at_once(registry, tmp_path, stored):
    delete = stored(registry)
    assert on_disk(tmp_path)
    delete()
    assert not on_disk(tmp_path)


@pytest.mark.parametrize("stored", [a_room, a_study, a_participant])
def test_a_reader_is_not_waited_for_and_only_delays_the_erasing(registry, tmp_path, stored):
    delete, database, statements = stored(registry), registry.store.database, []
    database._connection.set_trace_callback(statements.append)
    with database.snapshot() as reader:
        reader.query("SELECT count(*) FROM rooms")
        delete()
        assert not database.shred()
    assert statements[statements.index("PRAGMA wal_checkpoint(TRUNCATE)") - 1].endswith("out = 0")
    assert database.shred()
    assert not on_disk(tmp_path)
    assert database.query("PRAGMA busy_timeout") == [(5000,)]


def test_the_server_erases_what_a_command_could_not(registry, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(owner_access, "SHRED_TRIES", 1)
    room, database = Classroom(registry, [SECRET]), registry.store.database
    assert database.shred()
    with database.snapshot() as reader:
        reader.query("SELECT count(*) FROM rooms")
        assert main(["rooms", "delete", room.code, "--data", str(tmp_path)]) == 0
    assert "Traces stay" in capsys.readouterr().err
    assert on_disk(tmp_path)
    assert database.shred()
    assert not on_disk(tmp_path)


def test_pruning_deletes_only_rooms_unused_for_so_long(registry, tmp_path, capsys):
    def prune(*flags):
        assert main(["rooms", "prune", "--data", str(tmp_path), *flags]) == 0
        return capsys.readouterr().out

    def codes():
        return {code for (code,) in query("SELECT code FROM rooms")}

    query = registry.store.database.query
    old, played, new = (
        Classroom(registry, [SECRET]),
        Classroom(registry, ["A", "B"]),
        Classroom(registry, []),
    )
    registry.store.add_room("device", "voting", "laptop", personal=True)
    query(
        "UPDATE rooms SET created = ?, used = 0 WHERE code != ?", time.time() - 31 * DAY, new.code
    )
    played.start("Vote on lunch")
    everything = codes()
    assert prune("--days", "32") == "Deleted 0 rooms unused for 32 days.\n"
    [listed, summary] = prune("--days", "30", "--dry-run").splitlines()
    assert (listed.split()[0], summary) == (old.code, "Would delete 1 room unused for 30 days.")
    assert codes() == everything
    prune("--days", "30")
    assert codes() == everything - {old.code}
    assert not on_disk(tmp_path)
    assert "0 rooms and 1 saved page" in prune("--days", "30", "--devices")
    assert codes() == everything - {old.code, "device"}


@pytest.mark.parametrize(
    "use",
    [lambda room: room.device("late").join("Late"), lambda room: room.play(0, numbers=["1"])],
    ids=["joining", "playing"],
)
def test_an_old_room_that_is_in_use_is_not_pruned(room, use):
    database, since = room.registry.store.database, time.time() - DAY
    room.start("Pick one of us")
    database.query("UPDATE rooms SET created = 1, used = 1")
    database.query("UPDATE rounds SET created = 1, ticked = 1")
    assert len(unused_rooms(database, since, personal_too=False)) == 1
    use(room)
    assert unused_rooms(database, since, personal_too=False) == []


@pytest.mark.parametrize("days", ["0", "-1", "1.5", "9" * 5000])
def test_pruning_needs_a_number_of_days(days, tmp_path, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["rooms", "prune", "--days", days, "--data", str(tmp_path)])
    assert "not a whole number from 1" in capsys.readouterr().err
