"""Debian's Firefox and WebKit, which Playwright cannot drive, through WebDriver's commands."""

import json
import os
import shutil
import socket
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path

from tests.browser.driving import CLASSROOM, PATIENCE_MS, need
from tests.support.servers import HOST, Process, free_port

_WAITING = {"timeouts": {"implicit": PATIENCE_MS}}
# Each command by its name in Firefox's Marionette, with its route in WebDriver over HTTP.
_ROUTES = {
    "Navigate": "url",
    "NewWindow": "window/new",
    "SwitchToWindow": "window",
    "FindElement": "element",
    "ElementClick": "element/{id}/click",
    "ElementSendKeys": "element/{id}/value",
    "ExecuteScript": "execute/sync",
}
_QUIET_FIREFOX = {
    "network.dns.localDomains": CLASSROOM,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "browser.newtabpage.enabled": False,
    "browser.region.network.url": "",
    "dom.ipc.processPrelaunch.enabled": False,
    "dom.push.connection.enabled": False,
    "media.gmp-manager.updateEnabled": False,
}


class Window:
    def __init__(self, command, url):
        self._command = command
        self._handle = command("NewWindow", type="window")["handle"]
        self._do("Navigate", url=url)

    def _do(self, name, **parameters):
        self._command("SwitchToWindow", handle=self._handle)
        return self._command(name, **parameters)

    def find(self, xpath):
        [element] = self._do("FindElement", using="xpath", value=xpath).values()
        return element

    def sees(self, text):
        self.find(f"//*[contains(@class, 'mg-')][contains(., '{text}')]")

    def press(self, label):
        # The host's buttons ignore a press that follows another at once.
        ready = "not(ancestor::*[contains(@style, 'pointer-events: none')])"
        self._do("ElementClick", id=self.find(f"//button[contains(., '{label}')][{ready}]"))

    def choose(self, label):
        self._do("ElementClick", id=self.find(f"//option[contains(., '{label}')]"))

    def type(self, label, text):
        box = self.find(f"//label[contains(., '{label}')]/input")
        self._do("ElementSendKeys", id=box, text=text)

    def evaluate(self, expression):
        return self._do("ExecuteScript", script=f"return {expression}", args=[])


def _environment(folder):
    return {**os.environ, "HOME": str(folder), "XDG_RUNTIME_DIR": str(folder)}


@contextmanager
def firefox(folder):
    """Yields the function that opens a window, and a host name that it finds on loopback."""
    program, port = need(shutil.which("firefox-esr"), "firefox-esr"), free_port()
    preferences = {**_QUIET_FIREFOX, "marionette.port": port}.items()
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});" for name, value in preferences)
    (folder / "user.js").write_text("\n".join(lines))
    flags = ["--headless", "--marionette", "--no-remote", "--profile", str(folder)]
    with (
        Process([program, *flags], port, folder, _environment(folder)),
        socket.create_connection((HOST, port)) as connection,
        connection.makefile("rb") as stream,
    ):

        def read():
            return json.loads(stream.read(int(b"".join(iter(lambda: stream.read(1), b":")) or 0)))

        def command(name, **parameters):
            message = json.dumps([0, 1, f"WebDriver:{name}", parameters]).encode()
            connection.sendall(b"%d:%s" % (len(message), message))
            *_, error, result = read()
            assert not error, (name, parameters, error["message"])
            return result.get("value", result)

        connection.settimeout(3 * PATIENCE_MS / 1000)
        read()
        command("NewSession", **_WAITING)
        yield (lambda url: Window(command, url)), CLASSROOM


@contextmanager
def webkit(folder):
    driver = need(shutil.which("WebKitWebDriver"), "webkit2gtk-driver")
    screen, port = need(shutil.which("xvfb-run"), "xvfb"), free_port()
    found = next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser"), None)
    options = {"binary": str(need(found, "WebKit's MiniBrowser")), "args": ["--automation"]}

    def post(route, body):
        with closing(HTTPConnection(HOST, port, timeout=3 * PATIENCE_MS / 1000)) as connection:
            connection.request("POST", route, json.dumps(body))
            response = connection.getresponse()
            value = json.load(response)["value"]
        assert response.status == 200, (route, body, value)
        return value

    environment = {**_environment(folder), "WEBKIT_DISABLE_COMPOSITING_MODE": "1"}
    run = [screen, "--auto-servernum", driver, f"--host={HOST}", f"--port={port}"]
    with Process(run, port, folder, environment):
        wanted = {**_WAITING, "webkitgtk:browserOptions": options}
        session = post("/session", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]

        def command(name, **parameters):
            return post(f"/session/{session}/{_ROUTES[name].format(**parameters)}", parameters)

        yield (lambda url: Window(command, url)), "localhost"
