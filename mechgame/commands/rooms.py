"""`mechgame rooms`: the server owner's view of the database. It is safe while the server runs."""

import os
import time
from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, Namespace
from datetime import datetime
from pathlib import Path

from mechgame.classroom.rooms.hosts import issue_host_key
from mechgame.classroom.rooms.store.rooms import Store
from mechgame.classroom.rooms.store.unused import delete_unused, unused_rooms
from mechgame.commands import Subparsers
from mechgame.values.errors import InputError, quoted
from mechgame.web.codes import read_code
from mechgame.web.database.database import default_folder
from mechgame.web.database.last_address import server_url
from mechgame.web.database.owner_access import (
    finish_deleting,
    has_database,
    opened,
    refuse_if_empty,
)
from mechgame.web.database.reading import back_up

_DAY_SECONDS = 24 * 3600
_MOST_DAYS = 36_500


def _days(text: str) -> int:
    if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= _MOST_DAYS):
        raise ArgumentTypeError(f"{quoted(text)} is not a whole number from 1 to {_MOST_DAYS}")
    return int(text)


def _counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'' if count == 1 else 's'}"


def add_parser(subparsers: Subparsers) -> ArgumentParser:
    parser = subparsers.add_parser("rooms", help="list, recover, delete or back up rooms")
    parser.set_defaults(action=_list, data=None, dry_run=False)
    actions = parser.add_subparsers(metavar="ACTION")
    listing = actions.add_parser("list", help="list the rooms (the default)")
    link = actions.add_parser("link", help="print a one-time link that makes a browser a host")
    link.add_argument("code")
    link.add_argument(
        "--public-url",
        metavar="URL",
        help="the server's address (default: the running server's own)",
    )
    link.set_defaults(action=_link)
    delete = actions.add_parser("delete", help="delete a room and all its rounds")
    delete.add_argument("code")
    delete.set_defaults(action=_delete)
    prune = actions.add_parser("prune", help="delete the rooms that nobody has used for a while")
    prune.add_argument("--days", type=_days, required=True, metavar="N", help="unused for so long")
    prune.add_argument("--dry-run", action="store_true", help="list them, and delete nothing")
    prune.add_argument(
        "--devices", action="store_true", help="also the pages that single devices have saved"
    )
    prune.set_defaults(action=_prune)
    backup = actions.add_parser("backup", help="copy the whole database to a new file")
    backup.add_argument("file", type=Path)
    backup.set_defaults(action=_back_up)
    for command in (parser, listing, link, delete, prune, backup):
        command.add_argument(
            "--data", type=Path, metavar="FOLDER", default=SUPPRESS, help="as for serve"
        )
    return parser


def _existing(store: Store, text: str) -> str:
    if not store.exists(code := read_code(text)):
        raise InputError(f"There is no room {quoted(code)} in {store.database.path}.")
    return code


def _list(store: Store, _: Namespace) -> None:
    rooms = store.list_rooms()
    print("Code   Opened            Players  Rounds  Title" if rooms else "There are no rooms.")
    for room in rooms:
        created = f"{datetime.fromtimestamp(room.created):%Y-%m-%d %H:%M}"
        print(f"{room.code}  {created}  {room.players:7}  {room.rounds:6}  {room.title}".rstrip())


def _link(store: Store, options: Namespace) -> None:
    key = issue_host_key(store, _existing(store, options.code))
    print(f"{server_url(store.database.path.parent, options.public_url)}/api/host/{key}")


def _delete(store: Store, options: Namespace) -> None:
    store.delete_room(code := _existing(store, options.code))
    print(f"Deleted room {code}.")
    finish_deleting(store.database)


def _prune(store: Store, options: Namespace) -> None:
    since = time.time() - options.days * _DAY_SECONDS
    find = unused_rooms if options.dry_run else delete_unused
    rooms = tables = 0
    for room in find(store.database, since, personal_too=options.devices):
        if room.personal:
            tables += 1
        else:
            rooms += 1
            used = f"{datetime.fromtimestamp(room.used):%Y-%m-%d}"
            print(f"{room.code}  last used {used}  {room.title}".rstrip())
    what = _counted(rooms, "room")
    if options.devices:
        what += f" and {_counted(tables, 'saved page')}"
    verb = "Would delete" if options.dry_run else "Deleted"
    print(f"{verb} {what} unused for {_counted(options.days, 'day')}.")
    if not options.dry_run:
        finish_deleting(store.database)


def _back_up(folder: Path, file: Path) -> None:
    if file.exists():
        raise InputError(f"{file} exists already. Name a new file.")
    if not os.access(file.parent, os.W_OK):
        raise InputError(f"The folder {file.parent} is missing or read-only.")
    back_up(folder, file)
    print(f"Copied the database to {file}.")


def execute(options: Namespace) -> int:
    folder = options.data or default_folder()
    if options.action is _list and not has_database(folder):
        print(f"There are no rooms: {folder} holds no database yet.")
        return 0
    refuse_if_empty(folder)
    if options.action is _back_up:
        _back_up(folder, options.file)
        return 0
    with opened(folder, writing=not (options.action is _list or options.dry_run)) as database:
        options.action(Store(database), options)
    return 0
