"""The route from which a reveal's last step gets the randomness panel."""

from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from mechgame.classroom.rooms.human_numbers import watched_numbers
from mechgame.randomness.how_random.frame import read_choice
from mechgame.server.services import services
from mechgame.values.errors import InputError
from mechgame.web.parts import notice


def how_random(request: Request) -> Response:
    code, round_id = request.path_params["code"], request.path_params["round"]
    try:
        numbers, hosting = watched_numbers(
            services().registry, request.scope["mechgame.device"], code, round_id
        )
        # A room that nobody charts never loads pandas and Altair.
        from mechgame.randomness.how_random.panel import how_random_panel

        choice = read_choice(request.query_params)
        panel = how_random_panel(numbers, round_id, choice, in_room=True, names=hosting)
    except InputError as error:
        panel = notice(str(error), "warning")
    return JSONResponse({"html": panel}, 200, {"cache-control": "no-store"})
