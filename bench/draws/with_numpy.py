"""Prints NumPy's time for each draw of a family, in nanoseconds. See families.cpp."""

import statistics
import sys
import timeit
from collections.abc import Callable

import numpy as np

SIZE = 1 << 16


def filler(rng: np.random.Generator, family: str, parameters: list[float]) -> Callable[[], object]:
    """The standard forms write in place, which is NumPy's quickest way."""
    out = np.empty(SIZE)
    standard: dict[str, Callable[[], object]] = {
        "uniform": lambda: rng.random(out=out),
        "normal": lambda: rng.standard_normal(out=out),
        "exponential": lambda: rng.standard_exponential(out=out),
        "gamma": lambda: rng.standard_gamma(parameters[0], out=out),
    }
    arguments = [int(value) if value.is_integer() else value for value in parameters]
    return standard.get(family, lambda: getattr(rng, family)(*arguments, size=SIZE))


def main(family: str, parameters: list[float]) -> None:
    fills = [filler(np.random.Generator(bits(1)), family, parameters) for bits in (np.random.SFC64, np.random.PCG64)]
    print(min(statistics.median(timeit.repeat(fill, number=1, repeat=21)) for fill in fills) * 1e9 / SIZE)


if __name__ == "__main__":
    main(sys.argv[1], [float(value) for value in sys.argv[2:]])
