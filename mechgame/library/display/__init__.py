"""Each kind of result as a frame, a chart and a notebook's HTML."""

from mechgame.library import results
from mechgame.library.display.analysis import AnalysisDisplay
from mechgame.library.display.base import Display
from mechgame.library.display.odds import OddsDisplay
from mechgame.library.display.run import RunDisplay
from mechgame.library.display.searches import LieDisplay, ResponsesDisplay

_DISPLAYS: dict[type[results.DisplayedDict], type[Display]] = {
    results.RunResult: RunDisplay,
    results.OddsResult: OddsDisplay,
    results.AnalysisResult: AnalysisDisplay,
    results.ResponsesResult: ResponsesDisplay,
    results.LieResult: LieDisplay,
}


def display_of(result: results.DisplayedDict) -> Display:
    return _DISPLAYS[type(result)](result)
