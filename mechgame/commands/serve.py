"""`mechgame serve`: start the app's server."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from mechgame.commands import Subparsers


def add_parser(subparsers: Subparsers) -> ArgumentParser:
    parser = subparsers.add_parser("serve", help="start the app")
    parser.add_argument(
        "--address",
        default="0.0.0.0",
        help="where to listen (default: every network, for phones; 127.0.0.1 keeps it private)",
    )
    parser.add_argument("--port", type=int, help="default: 8501, or the next free one")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--data", type=Path, metavar="FOLDER", help="where the database is kept")
    parser.add_argument("--public-url", metavar="URL", help="the address that a proxy serves")
    parser.add_argument("--host-password", metavar="TEXT", help="needed to open a room")
    return parser


def execute(options: Namespace) -> int:
    from mechgame.server.launch import serve

    serve(
        address=options.address,
        port=options.port,
        open_browser=not options.no_browser,
        data=options.data,
        public_url=options.public_url,
        host_password=options.host_password,
    )
    return 0
