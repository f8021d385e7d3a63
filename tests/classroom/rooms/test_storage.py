import os
import socket
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from mechgame.classroom.rooms.hosts import Host, redeem_host_key
from mechgame.classroom.rooms.registry import NoRoomError, RoomRegistry
from mechgame.cli import main
from mechgame.values.errors import InputError
from mechgame.web.database.database import FILE_NAME, Database, StorageError
from mechgame.web.database.schema import MIGRATIONS
from tests.classroom.classroom import Classroom


def serve(folder, *flags):
    return main(["serve", "--no-browser", "--address", "127.0.0.1", "--data", str(folder), *flags])


def test_a_migration_keeps_the_data_and_a_failed_one_changes_nothing(room, tmp_path):
    room.start("Vote on lunch")
    before = room.finish()
    room.registry.store.database.close()
    with pytest.raises(sqlite3.OperationalError):
        Database(tmp_path, [*MIGRATIONS, "DELETE FROM plays; NOT SQL"])
    with closing(Database(tmp_path, [*MIGRATIONS, "ALTER TABLE rooms ADD note TEXT"])) as database:
        assert database.query("PRAGMA user_version") == [(len(MIGRATIONS) + 1,)]
        assert database.query("PRAGMA journal_mode") == [("wal",)]
        assert RoomRegistry(database).store.load_round(room.code, before.id) == before


def newer(path):
    Database(path.parent, [*MIGRATIONS, "CREATE TABLE later (x)"]).close()


def foreign(path):
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("CREATE TABLE theirs (x)")


def torn(path):
    Database(path.parent).close()
    whole = path.read_bytes()
    path.write_bytes(whole[:8192] + b"\xff" * 4096 + whole[12288:])


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (newer, "A newer mechgame wrote this database"),
        (foreign, "not mechgame's"),
        (torn, "it is damaged"),
        (lambda path: path.write_text("not a database" * 99), "it is damaged"),
    ],
)
def test_a_database_that_cannot_be_used_is_refused_untouched(tmp_path, capsys, spoil, message):
    path = tmp_path / FILE_NAME
    spoil(path)
    before = path.read_bytes()
    assert serve(tmp_path) == 2
    assert message in capsys.readouterr().err
    assert path.read_bytes() == before


def test_a_port_in_use_is_refused(tmp_path, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert serve(tmp_path, "--port", str(taken.getsockname()[1])) == 2
    assert "is in use" in capsys.readouterr().err


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")
@pytest.mark.parametrize("with_database", [False, True])
def test_a_read_only_folder_is_refused(with_database):
    # Root may write anywhere, so the child gives that up once its modules are loaded.
    script = """if True:
        import os, sys, pathlib
        from mechgame.web.database.database import Database, StorageError
        os.geteuid() or os.seteuid(65534)
        try: Database(pathlib.Path(sys.argv[1]))
        except StorageError as error: print(error)"""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if with_database:
            Database(folder).close()
        before = {path: path.read_bytes() for path in folder.iterdir()}
        folder.chmod(0o555)
        said = subprocess.check_output([sys.executable, "-c", script, name], text=True)
        folder.chmod(0o700)
        assert "the data folder is read-only" in said
        assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_a_full_disk_refuses_a_play_and_takes_it_once_there_is_space(registry):
    room = Classroom(registry, [f"P{seat}" for seat in range(60)])
    room.start("Pick one of us")
    database, kept = registry.store.database, {}
    database.query("PRAGMA max_page_count = 1")  # SQLite then reports a full disk
    with pytest.raises(StorageError, match="the disk is full"):
        for seat in range(60):
            kept[seat] = room.play(seat, numbers=["7"])
    assert room.round.steps[0].plays == kept
    database.query("PRAGMA max_page_count = 100000")
    kept[seat] = room.play(seat, numbers=["7"])
    room.restart()
    assert room.round.steps[0].plays == kept


def test_the_owner_lists_recovers_backs_up_and_deletes_beside_a_server(room, tmp_path, capsys):
    def rooms(*arguments):
        assert main(["rooms", *arguments, "--data", str(tmp_path)]) == 0
        return capsys.readouterr().out

    room.start("Vote on lunch")
    played = room.finish()
    assert rooms().splitlines()[1].split()[::3] == [room.code, "4"]
    key = rooms("link", room.code.lower()).strip().rpartition("/api/host/")[2]
    assert redeem_host_key(room.registry, key, "laptop") == room.code

    (restored := tmp_path / "restored").mkdir()
    rooms("backup", str(restored / FILE_NAME))
    rooms("delete", room.code)
    room.registry.tick()
    with pytest.raises(NoRoomError):
        room.guests[0].join("Ana")
    assert room.registry.store.database.query("SELECT count(*) FROM plays") == [(0,)]
    with closing(Database(restored)) as database:
        assert Host(RoomRegistry(database), room.code, "laptop").finished_round(played.id) == played
    assert main(["rooms", "delete", room.code, "--data", str(tmp_path)]) == 2


def test_a_name_is_never_sql(room):
    room.device("x").join("'); DROP TABLE members; --")
    room.restart()
    assert room.state.present()[-1].name == "'); DROP TABLE members; --"
    with pytest.raises(InputError):
        room.host.finished_round("' OR 1=1 --")
