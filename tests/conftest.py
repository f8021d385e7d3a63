from contextlib import closing
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.web.database.database import Database
from tests.classroom.classroom import Classroom

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def shared_data():
    """Other people's data, which the repository does not carry."""
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the public data sets are not in ../shared/data")
    return folder


@pytest.fixture
def registry(tmp_path):
    with closing(Database(tmp_path)) as database:
        yield RoomRegistry(database)


@pytest.fixture
def room(registry):
    return Classroom(registry, ["Ana", "Ben", "Cleo", "Dev"])
