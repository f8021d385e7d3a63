"""The scripts and styles that Streamlit's pages fetch, under an address that names their hash."""

import hashlib
from functools import cache

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from mechgame.web.charts.vega import browser_script
from mechgame.web.styles import PACKAGE, PICTURE_SHEETS, joined_sheets

SHEETS = (
    *PICTURE_SHEETS,
    "ui/lesson/playthings.css",
    "whatif/pictures/answers.css",
    "web/controls.css",
    "classroom/phone/phone.css",
    "classroom/one_device/editor.css",
    "randomness/how_random/how_random.css",
    "randomness/lab/line_up.css",
    "ui/lesson/lesson.css",
    "classroom/wall/live.css",
    "classroom/wall/projector.css",
    "ui/domains/outcome.css",
    "whatif/sandbox/sandbox.css",
    "server/streamlit.css",
    "files/preview/table_preview.css",
    "experiments/trials/trial.css",
)
"""A later sheet overrides an earlier one."""
_CACHE_FOR_GOOD = {"cache-control": "max-age=31536000, immutable"}


@cache
def _kit() -> dict[str, bytes]:
    """Return every script under its path in the package, and all the style sheets as one."""
    paths = sorted(PACKAGE.rglob("*.js"))
    scripts = {path.relative_to(PACKAGE).as_posix(): path.read_bytes() for path in paths}
    return {**scripts, "styles.css": joined_sheets(SHEETS).encode()}


@cache
def kit_url() -> str:
    """Return an address that changes with the contents, so browsers may cache them for good."""
    return f"kit/{hashlib.sha256(b''.join(_kit().values())).hexdigest()[:10]}"


async def kit_file(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in _kit():
        return PlainTextResponse("Not found.", 404)
    kind = "text/css" if name.endswith(".css") else "text/javascript"
    return Response(_kit()[name], 200, _CACHE_FOR_GOOD, kind)


def vega_file(_: Request) -> Response:
    return Response(browser_script(), 200, _CACHE_FOR_GOOD, "text/javascript")
