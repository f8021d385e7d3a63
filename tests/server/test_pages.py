"""Each script in `pages/` is a page, and a fault in one is reported and spoils no other."""

import shutil
import socket

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from mechgame.pictures.views import VIEWS
from mechgame.server.locations import PAGES
from mechgame.ui.menu import menu_entries
from tests.support.servers import HOST, mechgame_server

RELEASED = [
    ("home", "mechgame", ""),
    ("modular-game", "The modular game", "Play"),
    ("voting", "Voting", "Play"),
    ("facility-location", "Facility location", "Play"),
    ("task-allocation", "Task allocation", "Play"),
    ("peer-selection", "Peer selection", "Play"),
    ("school-choice", "School choice", "Play"),
    ("resource-allocation", "Resource allocation", "Play"),
    ("lesson", "Lesson", ""),
    ("what-if", "What if?", ""),
    ("randomness", "Randomness lab", ""),
    ("experiments", "Experiments", ""),
    ("host", "Host a room", "Classroom"),
    ("join", "Join a room", "Classroom"),
    ("verify", "Verify a round", "Classroom"),
    ("projector", "Projector", "Classroom"),
]
SERVE = """
import pathlib, sys
from mechgame.server import locations
locations.PAGES = pathlib.Path(sys.argv.pop(1))
from mechgame.cli import main
main(sys.argv[1:])
"""


def test_every_released_page_keeps_its_address_and_its_place():
    entries = [entry for entry in menu_entries() if entry.path in {path for path, *_ in RELEASED}]
    assert [(entry.path, entry.title, entry.section) for entry in entries] == RELEASED
    assert [entry.path for entry in entries if not entry.listed] == ["projector"]


def test_every_domain_has_a_card_with_a_picture():
    domains = [entry for entry in menu_entries() if entry.section == "Play"]
    assert len(domains) == 7 and all(entry.line and entry.example in VIEWS for entry in domains)


def test_a_page_may_say_its_title_and_place(tmp_path):
    (tmp_path / "a_plain_page.py").write_text("x = 1\n# title: Too late")
    header = "# A note.\n\n#Title: Café: a game \n# section: Play\n# position: 2.5\n# listed: no\n("
    (tmp_path / "cafe.py").write_text(header, encoding="utf-8-sig", newline="\r\n")
    for name in ("_helper.py", ".#cafe.py", "notes.txt"):
        (tmp_path / name).touch()
    assert [(e.path, e.title, e.section, e.listed) for e in menu_entries(tmp_path)] == [
        ("cafe", "Café: a game", "Play", False),
        ("a-plain-page", "A plain page", "", True),
    ]


def test_a_mistake_in_the_folder_is_named_once_and_leaves_the_menu_working(tmp_path, caplog):
    (tmp_path / "a.py").write_text("# position: first")
    (tmp_path / "b_c.py").write_text("# position: 1")
    (tmp_path / "b-c.py").touch()
    (tmp_path / "folder.py").mkdir()
    for _ in range(2):
        assert [entry.file.name for entry in menu_entries(tmp_path)] == ["b_c.py", "a.py"]
    unread, taken, misplaced = caplog.messages
    assert "folder.py is left out" in unread and "b-c.py is left out" in taken
    assert "a.py is not a number" in misplaced


def server_with(pages, folder):
    server = mechgame_server(folder)
    server.command[1:3] = ["-c", SERVE, str(pages)]  # This replaces `-m mechgame`.
    return server


def visit(port, path):
    """Return all that Streamlit sends a browser for the page, as text."""
    request, messages = BackMsg(), []
    request.rerun_script.page_name = path
    url = f"ws://{HOST}:{port}/_stcore/stream"
    with socket.create_connection((HOST, port)) as sock, connect(url, sock=sock) as stream:
        stream.send(request.SerializeToString())
        while not (messages and messages[-1].HasField("script_finished")):
            messages.append(ForwardMsg.FromString(stream.recv(60)))
    return "".join(map(str, messages))


def test_a_running_server_takes_new_pages_and_logs_their_faults(tmp_path):
    pages = shutil.copytree(PAGES, tmp_path / "pages")
    with server_with(pages, tmp_path) as server:
        port, log = server.port, server.log
        (pages / "my_page.py").write_text("import streamlit as st\nst.text('It is here.')")
        (pages / "faulty.py").write_text("share = 1 / 0")
        (pages / "unfinished.py").write_text("total = (")
        sent = visit(port, "my-page")
        assert "It is here." in sent and "My page" in sent
        for path, fault in (("faulty", "ZeroDivisionError"), ("unfinished", "SyntaxError")):
            sent = visit(port, path)
            assert "hit a fault" in sent and fault not in sent
            assert log.read_text().count(fault) == 1 and f"{path}.py" in log.read_text()
