"""Results are dicts, ready for JSON, that can also give a frame or a chart and show themselves."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, NotRequired, TypedDict, overload

if TYPE_CHECKING:
    from pandas import DataFrame

    from mechgame.library.display.analysis import AnalysisDisplay
    from mechgame.library.display.base import Display
    from mechgame.web.charts.theme import Chart


class GameResult(TypedDict):
    modulus: int | str
    residue: int | str


class CheckResult(TypedDict):
    name: str
    holds: bool | None
    detail: str


class OutcomeChance(TypedDict):
    probability: str
    interval: NotRequired[list[str]]
    outcome: dict[str, Any]


class PlayerResponse(TypedDict):
    name: str
    utility: str
    best_utility: str
    gain: str
    interval: NotRequired[list[str]]
    numbers: list[int | str] | None
    profitable: bool | None
    proven: bool


class PlayerPoints(TypedDict):
    name: str
    points: str | None
    sincere: bool | None
    gain: str | None


class DisplayedDict(dict[str, Any]):
    def __init__(self, content: Any = (), scenario: Mapping[str, Any] | None = None) -> None:
        super().__init__(content)
        self.scenario = scenario or {}
        """The result was computed from this scenario."""

    def _display(self) -> "Display":
        """Import the display only when it is used, as it loads pandas and Altair."""
        raise NotImplementedError

    def to_frame(self) -> "DataFrame":
        """Return the result as a tidy table.

        Returns
        -------
        pandas.DataFrame
            It has a row for each player. For `odds` it has one for each outcome, and for `find_lie`
            one for each thing that the liar may get.

        Examples
        --------
        >>> import mechgame
        >>> ana = {"name": "Ana", "ranking": ["Tea", "Coffee"], "numbers": [1]}
        >>> ben = {"name": "Ben", "ranking": ["Coffee", "Tea"], "numbers": [0]}
        >>> scenario = {
        ...     "mechanism": "random-dictator", "options": ["Tea", "Coffee"], "players": [ana, ben]
        ... }
        >>> mechgame.run(scenario).to_frame()["player"].tolist()
        ['Ana', 'Ben']
        """
        return self._display().frame()

    def chart(self) -> "Chart":
        """Return the result as a chart.

        Returns
        -------
        Altair chart
            It shows in a notebook with no network, and its `save` method writes a file.

        Examples
        --------
        >>> import mechgame
        >>> ana = {"name": "Ana", "ranking": ["Tea", "Coffee"], "strategy": "uniform"}
        >>> ben = {"name": "Ben", "ranking": ["Coffee", "Tea"], "numbers": [0]}
        >>> scenario = {
        ...     "mechanism": "random-dictator", "options": ["Tea", "Coffee"], "players": [ana, ben]
        ... }
        >>> "vega-lite" in mechgame.odds(scenario).chart().to_dict()["$schema"]
        True
        """
        from mechgame.library.display.notebook import shown_offline

        return shown_offline(self._display().chart())

    def _repr_html_(self) -> str:
        return str(self._display().html())


class RunResult(DisplayedDict):
    """`run` returns this dict of `games`, `absent`, `outcome` and `steps`."""

    def _display(self) -> "Display":
        from mechgame.library.display.run import RunDisplay

        return RunDisplay(self, self.scenario)

    if TYPE_CHECKING:

        @overload  # type: ignore[no-overload-impl]
        def __getitem__(self, key: Literal["games"]) -> list[GameResult]: ...
        @overload
        def __getitem__(self, key: Literal["absent"]) -> list[str]: ...
        @overload
        def __getitem__(self, key: Literal["outcome"]) -> dict[str, Any]: ...
        @overload
        def __getitem__(self, key: Literal["steps"]) -> list[dict[str, Any]]: ...
        @overload
        def __getitem__(self, key: str) -> Any: ...


class ScoreResult(DisplayedDict):
    """`score` returns this dict of the `players`' points, and what their reports earned."""

    def _display(self) -> "Display":
        from mechgame.library.display.scores import ScoreDisplay

        return ScoreDisplay(self, self.scenario)

    if TYPE_CHECKING:

        @overload  # type: ignore[no-overload-impl]
        def __getitem__(self, key: Literal["players"]) -> list[PlayerPoints]: ...
        @overload
        def __getitem__(self, key: str) -> Any: ...


class OddsResult(DisplayedDict):
    """`odds` returns this dict of `exact` and the `distribution` of outcomes."""

    def _display(self) -> "Display":
        from mechgame.library.display.odds import OddsDisplay

        return OddsDisplay(self, self.scenario)

    if TYPE_CHECKING:

        @overload  # type: ignore[no-overload-impl]
        def __getitem__(self, key: Literal["exact"]) -> bool: ...
        @overload
        def __getitem__(self, key: Literal["distribution"]) -> list[OutcomeChance]: ...
        @overload
        def __getitem__(self, key: Literal["samples", "seed"]) -> int: ...
        @overload
        def __getitem__(self, key: str) -> Any: ...


class ResponsesResult(DisplayedDict):
    """`best_responses` returns this dict of `equilibrium` and the `players`' best numbers."""

    def _display(self) -> "Display":
        from mechgame.library.display.searches import ResponsesDisplay

        return ResponsesDisplay(self, self.scenario)

    if TYPE_CHECKING:

        @overload  # type: ignore[no-overload-impl]
        def __getitem__(self, key: Literal["equilibrium"]) -> bool | None: ...
        @overload
        def __getitem__(self, key: Literal["players"]) -> list[PlayerResponse]: ...
        @overload
        def __getitem__(self, key: str) -> Any: ...


class LieResult(DisplayedDict):
    """`find_lie` returns this dict, which holds the best `lie` that was found."""

    def _display(self) -> "Display":
        from mechgame.library.display.searches import LieDisplay

        return LieDisplay(self, self.scenario)

    if TYPE_CHECKING:

        @overload  # type: ignore[no-overload-impl]
        def __getitem__(self, key: Literal["lie"]) -> dict[str, Any] | None: ...
        @overload
        def __getitem__(self, key: Literal["exact", "exhaustive"]) -> bool: ...
        @overload
        def __getitem__(self, key: str) -> Any: ...


class AnalysisResult(DisplayedDict):
    """`analyse` and `compare` return this dict of verdicts on the `players` and the `group`."""

    def _display(self) -> "AnalysisDisplay":
        from mechgame.library.display.analysis import AnalysisDisplay

        return AnalysisDisplay(self, self.scenario)

    def chart(self, measure: str | None = None) -> "Chart":
        """Return a chart of each player beside what a random generator gives.

        Parameters
        ----------
        measure : str, optional
            The key of one of the players' `measures`. Without it, the chart shows each player's p.

        Returns
        -------
        Altair chart
            It shows in a notebook with no network, and its `save` method writes a file.

        Raises
        ------
        InputError
            If there is no such measure.

        Examples
        --------
        >>> import mechgame
        >>> "vega-lite" in mechgame.analyse({"Ana": "HT" * 20}).chart().to_dict()["$schema"]
        True
        """
        from mechgame.library.display.notebook import shown_offline

        return shown_offline(self._display().chart(measure))

    if TYPE_CHECKING:

        @overload  # type: ignore[no-overload-impl]
        def __getitem__(self, key: Literal["players"]) -> list[dict[str, Any]]: ...
        @overload
        def __getitem__(self, key: Literal["group"]) -> dict[str, Any]: ...
        @overload
        def __getitem__(self, key: Literal["notes"]) -> list[str]: ...
        @overload
        def __getitem__(self, key: str) -> Any: ...
