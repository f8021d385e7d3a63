"""mechgame as others run it: behind nginx, installed, and from a checkout."""

import os
import re
import shutil
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest
from playwright.sync_api import expect

from mechgame.ui.menu import menu_entries
from tests.browser.driving import (
    Visitors,
    click,
    download,
    join,
    need,
    open_room,
    play,
    sees,
    settled,
    start,
    upload,
)
from tests.support.servers import HOST, Process, free_port, mechgame_server

ROOT = Path(__file__).parents[2]
PAPER = "rgb(253, 252, 249)"


def nginx(folder, port, upstream, sub_path, *, stripping=False):
    """With the very configuration that the manual gives, or else stripping the path and cookies."""
    program = need(shutil.which("nginx") or shutil.which("/usr/sbin/nginx"), "nginx")
    manual = (ROOT / "docs/how-to/host-a-server.md").read_text()
    [block] = re.findall(r"```nginx\n(.*?)```", manual, re.S)
    block = block.replace("8501", str(upstream)).replace("location /", f"location {sub_path}/")
    if stripping:
        no_cookies = 'proxy_set_header Cookie ""; proxy_hide_header Set-Cookie;'
        block = block.replace(f"{upstream};", f"{upstream}/; {no_cookies}")
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    temporary = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/nginx.pid; events {{}} "
        f"http {{ access_log off; {temporary} server {{ listen {HOST}:{port}; {block} }} }}"
    )
    return Process([program, "-e", "stderr", "-c", str(folder / "nginx.conf")], port, folder)


@pytest.mark.parametrize("sub_path", ["", "/games"])
def test_a_round_is_played_through_nginx(browser, tmp_path, sub_path):
    port = free_port()
    public = f"http://{HOST}:{port}{sub_path}"
    with (
        mechgame_server(tmp_path, "--public-url", public) as server,
        nginx(tmp_path, port, server.port, sub_path),
    ):
        visit, pushed = Visitors(browser, public), []
        host, code = open_room(visit)
        sees(host, f"{HOST}:{port}{sub_path}/join")
        phone = join(visit, code, "Ana")
        phone.on("response", lambda r: "/api/wait" in r.url and pushed.append(r.status))
        start(host, "Pick a number below 10")
        play(phone, number=7)
        click(host, "Reveal")
        sees(phone, "add up to 7")
        assert 200 in pushed
        host.get_by_role("tab", name="Results").click()
        settled(host)
        click(host, "Download")
        transcript = download(host, "Transcript")
        host.goto(f"{public}/verify")
        upload(host, "Transcript", "round.json", transcript)
        sees(host, "The transcript holds.")
        visit.close()


def test_without_cookies_or_a_known_path_all_but_rooms_work(browser, server, tmp_path):
    port, prefix = free_port(), "/~/+"
    with nginx(tmp_path, port, server.port, prefix, stripping=True):
        visit = Visitors(browser, f"http://{HOST}:{port}{prefix}")
        page = visit("voting")
        sees(page, "A worked example")
        for box in page.get_by_label(re.compile(r"Player \d+ number")).all():
            box.fill("0")
        click(page, "Reveal")
        sees(page, "Your round 1")
        sees(page, "lasts only until you reload")
        for entry, mark in (("Randomness lab", "Clear this device"), ("Lesson", "Next")):
            page.get_by_role("link", name=entry, exact=True).click()
            sees(page, mark)
        page.get_by_role("link", name="What if?", exact=True).click()
        expect(page.locator(".mg-sb").first).to_be_visible()
        page.get_by_role("link", name="mechgame", exact=True).click()
        click(page, "Open a room")
        sees(page, "removes cookies")
        click(page, "Join a room")
        expect(page.get_by_role("status")).to_contain_text("Allow cookies")
        visit.close()


def serves(browser, server, entries):
    visit = Visitors(browser, server.url)
    page = visit("voting")  # a deep link as the first request
    sees(page, "A worked example")
    for entry in entries:
        page.goto(f"{server.url}/{entry.path.replace('home', '')}")
        expect(page.locator("h1").first).to_be_visible()
        paper = page.locator("body")  # the light page's
        if entry.path != "join":
            settled(page)
            paper = page.get_by_test_id("stApp")
        expect(paper).to_have_css("background-color", PAPER)
        assert page.get_by_text(re.compile("hit a fault|Page not found|Deploy")).count() == 0
    visit.close()
    assert "Traceback" not in server.log.read_text()


def test_an_installed_wheel_serves_every_page_with_the_theme(browser, tmp_path):
    site = tmp_path / "site"
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    shutil.unpack_archive(next(tmp_path.glob("*.whl")), site, "zip")
    server = mechgame_server(tmp_path)
    with Process(server.command, server.port, tmp_path, {**os.environ, "PYTHONPATH": str(site)}):
        (site / "mechgame/proof.js").write_text("")  # only the wheel's copy has this
        assert urllib.request.urlopen(f"{server.url}/kit/any/proof.js").status == 200
        serves(browser, server, menu_entries())


def test_streamlit_runs_the_checkouts_app(browser, tmp_path):
    port = free_port()
    where = ["--server.address", HOST, "--server.port", str(port), "--server.headless", "true"]
    command = [sys.executable, "-m", "streamlit", "run", "app.py", *where]
    public = f"http://{HOST}:{port}/games"
    variables = {"MECHGAME_DATA": str(tmp_path), "MECHGAME_PUBLIC_URL": public}
    server = Process(command, port, ROOT, {**os.environ, **variables})
    server.url, server.log = public, tmp_path / "server.log"
    with server:
        serves(browser, server, menu_entries()[:1])
