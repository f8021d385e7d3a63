"""Results are dicts, ready for JSON, that can also give a frame or a chart and show themselves."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, NotRequired, TypedDict, overload

if TYPE_CHECKING:
    from pandas import DataFrame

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


class DisplayedDict(dict[str, Any]):
    def __init__(self, content: Any = (), scenario: Mapping[str, Any] | None = None) -> None:
        super().__init__(content)
        self.scenario = scenario or {}
        """What it was computed from."""

    def _display(self) -> "Display":
        from mechgame.library.display import display_of  # pandas and Altair load only here

        return display_of(self)

    def to_frame(self) -> "DataFrame":
        """The result as a tidy table."""
        return self._display().frame()

    def chart(self) -> "Chart":
        """The result as an Altair chart."""
        from mechgame.library.display.notebook import shown_offline

        return shown_offline(self._display().chart())

    def _repr_html_(self) -> str:
        return str(self._display().html())


class RunResult(DisplayedDict):
    """`games`, `absent`, `outcome` and `steps`. Its frame has a row for each player."""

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


class OddsResult(DisplayedDict):
    """`exact` and `distribution`. Its frame has a row for each outcome."""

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
    """`equilibrium`, and each of the `players` with their best numbers."""

    if TYPE_CHECKING:

        @overload  # type: ignore[no-overload-impl]
        def __getitem__(self, key: Literal["equilibrium"]) -> bool | None: ...
        @overload
        def __getitem__(self, key: Literal["players"]) -> list[PlayerResponse]: ...
        @overload
        def __getitem__(self, key: str) -> Any: ...


class LieResult(DisplayedDict):
    """The best `lie` that was found. Its frame has a row for each thing that the liar may get."""

    if TYPE_CHECKING:

        @overload  # type: ignore[no-overload-impl]
        def __getitem__(self, key: Literal["lie"]) -> dict[str, Any] | None: ...
        @overload
        def __getitem__(self, key: Literal["exact", "exhaustive"]) -> bool: ...
        @overload
        def __getitem__(self, key: str) -> Any: ...


class AnalysisResult(DisplayedDict):
    """A verdict for each of the `players` and for the `group`. Its frame has a row per player."""

    def chart(self, measure: str | None = None) -> "Chart":
        """Each player's p, or one of their `measures`, beside what a generator gives."""
        from mechgame.library.display.analysis import AnalysisDisplay
        from mechgame.library.display.notebook import shown_offline

        return shown_offline(AnalysisDisplay(self).chart(measure))

    if TYPE_CHECKING:

        @overload  # type: ignore[no-overload-impl]
        def __getitem__(self, key: Literal["players"]) -> list[dict[str, Any]]: ...
        @overload
        def __getitem__(self, key: Literal["group"]) -> dict[str, Any]: ...
        @overload
        def __getitem__(self, key: Literal["notes"]) -> list[str]: ...
        @overload
        def __getitem__(self, key: str) -> Any: ...
