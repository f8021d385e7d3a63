"""Why the sum works: its distance from uniform, for players who choose independently."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from mechgame.randomness.sequences.draws import (
    DEFAULT_SEED,
    Draw,
    Floats,
    Ints,
    collect_range,
    generator,
)
from mechgame.randomness.statistics.chance import FEWEST_SIMULATIONS, band
from mechgame.values.errors import InputError

MOST_SUMMED = 30
LARGEST_EXACT_RANGE = 1_000
_SIMULATIONS = 399
_CELLS = 20_000_000  # This bounds the work of simulating, so a wide range gets fewer samples.

Basis = Literal["first", "all", "each"]
# Each pair is the distance without a uniform player, and with one.
Distances = Sequence[tuple[Fraction | float, Fraction | float]]
Spectrum = NDArray[np.complex128]


@dataclass(frozen=True)
class SumPoint:
    """Total variation distances from uniform, for the sum of `players` players."""

    players: int
    distance: float
    exact: Fraction | None  # This is None for a range so wide that floating point was used.
    with_uniform: float  # This is the distance after one uniform player joins them.
    generator: float  # This is the mean that generator samples of the same size would show.
    # These bound the middle 95% of such samples, or are None if too few could be simulated.
    generator_low: float | None
    generator_high: float | None


def sum_curve(
    draws: Iterable[Draw],
    size: int,
    players: int = 8,
    basis: Basis = "first",
    seed: int = DEFAULT_SEED,
) -> list[SumPoint]:
    """Measure the sum modulo `size` of 1, 2, ... `players` players, by convolution.

    Each summed player chooses like the group's "first" numbers, or like "all" its numbers. With
    "each", the real players join one by one with their own frequencies, until there are no more.
    """
    samples, players = _samples(draws, size, players, basis)
    distances = _exact_distances if size <= LARGEST_EXACT_RANGE else _float_distances
    found = distances(samples, size, players)
    simulated = _generator_distances(samples, size, players, seed)
    enough = len(simulated) >= FEWEST_SIMULATIONS
    lows, highs = band(simulated).tolist() if enough else [[None] * players] * 2
    return [
        SumPoint(
            players=i + 1,
            distance=float(distance),
            exact=distance if isinstance(distance, Fraction) else None,
            with_uniform=float(with_uniform),
            generator=float(simulated[:, i].mean()),
            generator_low=lows[i],
            generator_high=highs[i],
        )
        for i, (distance, with_uniform) in enumerate(found)
    ]


def sum_shapes(
    draws: Iterable[Draw], size: int, players: int, basis: Basis = "first"
) -> list[list[float]]:
    """Return the chance of each residue, for each of the sums that `sum_curve` measures."""
    samples, players = _samples(draws, size, players, basis)
    spectra = _spectra(samples, size, players)
    return [np.fft.irfft(spectrum, size).clip(0).tolist() for spectrum in spectra]


def _samples(
    draws: Iterable[Draw], size: int, players: int, basis: Basis
) -> tuple[list[Ints], int]:
    if not 1 <= players <= MOST_SUMMED:
        raise InputError(f"The sum can have from 1 to {MOST_SUMMED} players.")
    samples = [series.values for series in collect_range(draws, size)]
    if basis == "each":
        return samples[:players], min(players, len(samples))
    return [np.concatenate([one[:1] if basis == "first" else one for one in samples])], players


def convolve(first: Sequence[int], second: Sequence[int]) -> list[int]:
    """Return the weights of the sum, modulo their common length, of two independent choices."""
    # Packed into long integers, a convolution is one multiplication.
    width = (sum(first) * sum(second)).bit_length() // 8 + 1
    left, right = (
        int.from_bytes(b"".join(weight.to_bytes(width, "little") for weight in weights), "little")
        for weights in (first, second)
    )
    high, low = divmod(left * right, 1 << 8 * width * len(first))
    packed = (high + low).to_bytes(width * len(first), "little")
    return [int.from_bytes(packed[i : i + width], "little") for i in range(0, len(packed), width)]


def distance_from_uniform(weights: Sequence[int]) -> Fraction:
    """Return the total variation distance."""
    total, size = sum(weights), len(weights)
    return Fraction(sum(abs(weight * size - total) for weight in weights), 2 * total * size)


def _exact_distances(samples: list[Ints], size: int, players: int) -> Distances:
    weights = [np.bincount(sample, minlength=size).tolist() for sample in samples]
    total, found = [1] + [0] * (size - 1), []
    for i in range(players):
        total = convolve(total, weights[i % len(weights)])
        with_uniform = convolve(total, [1] * size)
        found.append((distance_from_uniform(total), distance_from_uniform(with_uniform)))
    return found


def _float_distances(samples: list[Ints], size: int, players: int) -> Distances:
    uniform = np.fft.rfft(np.full(size, 1 / size))
    return [
        (_distance(spectrum, size), _distance(spectrum * uniform, size))
        for spectrum in _spectra(samples, size, players)
    ]


def _generator_distances(samples: list[Ints], size: int, players: int, seed: int) -> Floats:
    stream = generator(seed, "sums", size)
    cost = 5 * size * players + sum(map(len, samples))
    rows = []
    for _ in range(min(max(_CELLS // cost, 1), _SIMULATIONS)):
        generated = [stream.integers(size, size=len(sample)) for sample in samples]
        rows.append([_distance(spectrum, size) for spectrum in _spectra(generated, size, players)])
    return np.array(rows)


def _spectra(samples: list[Ints], size: int, players: int) -> Iterator[Spectrum]:
    """Return the Fourier transform of the sum's distribution, as each player joins."""
    spectrum = np.ones(size // 2 + 1, dtype=np.complex128)
    for i in range(players):
        if i < len(samples):
            joining = np.fft.rfft(np.bincount(samples[i], minlength=size) / len(samples[i]))
        spectrum = spectrum * joining
        yield spectrum


def _distance(spectrum: Spectrum, size: int) -> float:
    return round(float(np.abs(np.fft.irfft(spectrum, size) - 1 / size).sum() / 2), 12)
