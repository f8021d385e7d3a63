"""Alone, for points: a series on one device, against simulated players who learn."""

from typing import Any

import streamlit as st

from mechgame.classroom.debrief import debrief_for_player
from mechgame.classroom.phone.alone_screen import alone_screen, last_result
from mechgame.classroom.rooms.alone import VISITOR, AloneSeries
from mechgame.classroom.rounds.revealed import revealed_scenarios
from mechgame.classroom.series.played import PlayedActivity
from mechgame.pictures.scene import Scene
from mechgame.randomness.how_random.scene_numbers import numbers_in
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import Action, figure, mount, refusals
from mechgame.ui.charts import show_chart
from mechgame.ui.live_region import live_region
from mechgame.ui.memory import latest
from mechgame.values.words import counted
from mechgame.web.markup import join, tag


def _invitation(alone: AloneSeries) -> dict[str, Any]:
    activity, others = alone.activity, counted(alone.learners, "simulated learner")
    how = (
        f"You are dealt values that only you see, and play {activity.rounds} rounds against "
        f"{others}. A learner studies the numbers that you pick, so a habit can cost you points."
    )
    html = join(tag("p.mg-headline", activity.question), tag("p", how))
    return {"html": html, "step": "", "start": "Deal my values"}


def _show_charts(played: PlayedActivity, rounds: int) -> None:
    # The imports are late, so that the question is sent before pandas and Altair load.
    from mechgame.classroom.series.points_chart import points_chart, points_frame
    from mechgame.randomness.how_random.panel import favourites_chart

    st.markdown("**Your points**")
    show_chart(points_chart(points_frame(played, VISITOR), rounds), "alone-points")
    scenes = (Scene.of(revealed_scenarios(round_)[0]) for round_ in played.rounds)
    numbers = numbers_in(scenes, played.id)
    if numbers.draws:
        chart, words = favourites_chart(numbers, "You")
        st.markdown("**How random were you?**")
        show_chart(chart, "alone-numbers")
        st.caption(words)


def _show_series(alone: AloneSeries) -> None:
    def act(action: Action) -> None:
        if action.get("kind") == "start":
            alone.start()
        else:
            step, rolled = str(action.get("step")), bool(action.get("rolled"))
            alone.play(step, action.get("answer"), rolled=rolled)

    screen, result, series = _invitation(alone), None, None
    if alone.device_room.used:
        with alone.device_room.room() as room:
            alone.skip_pause(room)
            if series := room.series:
                screen, result = alone_screen(room, series), last_result(room, series)
    playing, progress = st.columns(2, gap="large")
    with playing:
        mount("classroom/phone/scripts/alone", screen, f"alone-{alone.mechanism_key}", act)
    if not (series and result):
        return
    host, series_id = alone.device_room.host, series.id
    played = latest("alone-played", series.stage, lambda: host.played_activity(series_id))
    with playing:
        if "start" in screen and (words := debrief_for_player(played, VISITOR)):
            figure(tag(".mg-debrief", tag("h2", "How you played"), words), "alone-debrief")
        figure(result, "alone-result")
    with progress:
        _show_charts(played, series.activity.rounds)


@live_region()
def play_alone(mechanism_key: str) -> None:
    """Draw the whole of this way to play."""
    with refusals("alone"):
        _show_series(AloneSeries(services().registry, visitor.device(), mechanism_key))
