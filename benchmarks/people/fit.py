"""Fit the model of people, and print it as mechgame/randomness/model/people-1.json holds it."""

import argparse
import json
from pathlib import Path

from benchmarks.people.studies import CREDITS, Studies, read_studies
from mechgame.randomness.model.features import FEATURES
from mechgame.randomness.model.fitting import fit_family, fit_taste
from mechgame.randomness.model.styles import Model

# Rock, paper and scissors form a circle, so nothing that needs a line is fitted to them.
_ON_A_LINE = {"up", "down", "two_away", "distance", "same_direction", "end", "middle"}


def fit(studies: Studies) -> Model:
    on_a_circle = [name for name in FEATURES if name not in _ON_A_LINE]
    families = {
        "digits": fit_family(studies.digits, 9, list(FEATURES), count=8),
        "hands": fit_family(studies.hands, 3, on_a_circle, count=6),
    }
    return Model(families, fit_taste(studies.picks))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds the three data sets")
    model = fit(read_studies(parser.parse_args().folder))
    print(json.dumps({"fitted_to": CREDITS, **vars(model)}, indent=1))


if __name__ == "__main__":
    main()
