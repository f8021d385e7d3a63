"""Fitting the weights of the model of people to their moves and picks."""

from collections.abc import Iterable

import numpy as np

from mechgame.randomness.model.features import FEATURES, History, Singles
from mechgame.randomness.model.styles import Family
from mechgame.randomness.model.tastes import traits
from mechgame.randomness.sequences.draws import Floats, Ints

_SHRINKAGE = 4  # This is the precision of a normal prior on each weight.
_NEWTON_STEPS, _CLUSTER_STEPS = 7, 20


def logit_fit(features: Singles, choices: Ints, prior: Floats) -> tuple[Floats, Floats]:
    """Return a multinomial logit's weights, shrunk towards `prior`, and their information matrix.

    `features` ends in the axes for option and feature, and the axes before match `choices`.
    """
    features = features.reshape(-1, *features.shape[-2:])
    flat = features.reshape(-1, len(prior))
    chosen = features[np.arange(len(features)), choices.ravel()].sum(axis=0, dtype=np.float64)
    weights = prior
    for _ in range(_NEWTON_STEPS):
        odds = np.exp(flat @ weights.astype(np.float32)).reshape(features.shape[:2])
        weighted = features * (odds / odds.sum(axis=1, keepdims=True))[..., None]
        means = weighted.sum(axis=1)
        information = weighted.reshape(flat.shape).T @ flat - means.T @ means
        slope = chosen - means.sum(axis=0, dtype=np.float64) - _SHRINKAGE * (weights - prior)
        step = np.linalg.solve(information + _SHRINKAGE * np.eye(len(prior)), slope)
        weights = weights + step / max(1, np.abs(step).max())
    return weights, information


def _features(moves: Ints, size: int) -> Singles:
    """Return an array by person, time, next move and feature.

    The first move has no past, and is left out.
    """
    history, found = History(size, len(moves)), []
    for column in moves.T[:-1]:
        history.add(column)
        found.append(history.features.T.copy())
    return np.stack(found, axis=1)


def _clusters(points: Floats, count: int) -> Ints:
    """Label the points by k-means, starting from evenly spaced people."""
    centres = points[:: len(points) // count][:count]
    for _ in range(_CLUSTER_STEPS):
        labels: Ints = np.square(points[:, None] - centres).sum(axis=2).argmin(axis=1)
        centres = np.array([points[labels == label].mean(axis=0) for label in np.unique(labels)])
    return labels


def _named(names: Iterable[str], weights: Floats) -> dict[str, float]:
    return dict(zip(names, weights.round(2).tolist(), strict=True))


def fit_family(moves: Ints, size: int, names: list[str], count: int) -> Family:
    """Fit everybody, then each person, and then `count` groups of people who play alike."""
    features = _features(moves, size)[..., [FEATURES.index(name) for name in names]]
    choices = moves[:, 1:]
    everybody, information = logit_fit(features, choices, np.zeros(len(names)))
    personal = np.array(
        [logit_fit(*person, everybody)[0] for person in zip(features, choices, strict=True)]
    )
    # In these coordinates, distance is how differently two people play.
    labels = _clusters(personal @ np.linalg.cholesky(information + np.eye(len(names))), count)
    groups = [labels == label for label in np.unique(labels)]
    fits = [logit_fit(features[group], choices[group], everybody)[0] for group in groups]
    return [
        (round(float(group.mean()), 3), _named(names, weights))
        for group, weights in zip(groups, fits, strict=True)
    ]


def fit_taste(picks: Ints) -> dict[str, float]:
    found = traits(100, start=1)
    options = np.array(list(found.values()), dtype=np.float32).T
    weights, _ = logit_fit(np.tile(options, (len(picks), 1, 1)), picks, np.zeros(len(found)))
    return _named(found, weights)
