import json
import re
from contextlib import closing
from http.client import HTTPConnection

import pytest

from tests.support.servers import HOST, mechgame_server


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    with mechgame_server(folder, "--public-url", "https://example.edu/games") as running:
        yield running
    assert not re.search("Traceback|restart streamlit", running.log.read_text())


@pytest.fixture
def fetch(server):
    """A GET, or with a body a POST. Anything but bytes goes as JSON."""

    def request(path, body=None, **headers):
        if body is not None:
            headers = {"content_type": "application/json", **headers}
            body = body if isinstance(body, bytes) else json.dumps(body)
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        with closing(HTTPConnection(HOST, server.port, timeout=20)) as connection:
            connection.request("GET" if body is None else "POST", path, body, named)
            response = connection.getresponse()
            response.body = response.read()
        return response

    return request
