"""`mechgame rooms`: the server owner's view of the database. It is safe while the server runs."""

import os
from argparse import SUPPRESS, ArgumentParser, Namespace
from contextlib import closing
from datetime import datetime
from pathlib import Path

from mechgame.commands import Subparsers
from mechgame.errors import InputError, quoted
from mechgame.rooms.guests import read_code
from mechgame.rooms.hosts import issue_host_key
from mechgame.rooms.store.database import FILE_NAME, Database, default_folder
from mechgame.rooms.store.last_address import server_url
from mechgame.rooms.store.rooms import Store


def add_parser(subparsers: Subparsers) -> ArgumentParser:
    parser = subparsers.add_parser("rooms", help="list, recover, delete or back up rooms")
    parser.set_defaults(action=_list, data=None)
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
    backup = actions.add_parser("backup", help="copy the whole database to a new file")
    backup.add_argument("file", type=Path)
    backup.set_defaults(action=_back_up)
    for own in (parser, listing, link, delete, backup):
        own.add_argument(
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
        opened = f"{datetime.fromtimestamp(room.created):%Y-%m-%d %H:%M}"
        print(f"{room.code}  {opened}  {room.players:7}  {room.rounds:6}  {room.title}".rstrip())


def _link(store: Store, options: Namespace) -> None:
    key = issue_host_key(store, _existing(store, options.code))
    print(f"{server_url(store.database.path.parent, options.public_url)}/api/host/{key}")


def _delete(store: Store, options: Namespace) -> None:
    store.delete_room(code := _existing(store, options.code))
    print(f"Deleted room {code}.")


def _back_up(store: Store, options: Namespace) -> None:
    if options.file.exists():
        raise InputError(f"{options.file} exists already. Name a new file.")
    if not os.access(options.file.parent, os.W_OK):
        raise InputError(f"The folder {options.file.parent} is missing or read-only.")
    store.database.back_up(options.file)
    print(f"Copied the database to {options.file}.")


def execute(options: Namespace) -> int:
    folder = options.data or default_folder()
    if not (folder / FILE_NAME).exists():
        if options.action is _list:
            print(f"There are no rooms: {folder} holds no database yet.")
            return 0
        raise InputError(f"{folder} holds no database. Name the server's folder with --data.")
    with closing(Database(folder)) as database:
        options.action(Store(database), options)
    return 0
