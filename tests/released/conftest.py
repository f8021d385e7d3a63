import json
import shutil
from pathlib import Path

import pytest

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/expected.json"))


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    """The folder of what one released commit stored."""
    return request.param


@pytest.fixture
def expected(release):
    return json.loads((release / "expected.json").read_text(encoding="utf-8"))


@pytest.fixture
def data_folder(release, tmp_path):
    """A copy of the release's database, as opening one migrates it."""
    (tmp_path / "data").mkdir()
    shutil.copy(release / "mechgame.sqlite3", tmp_path / "data")
    return tmp_path / "data"


@pytest.fixture
def transcript_version(release):
    first = next((release / "transcripts").iterdir())
    return json.loads(first.read_text(encoding="utf-8"))["version"]
