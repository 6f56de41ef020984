"""Prints NumPy's time for each value of a family, in nanoseconds. See families.cpp."""

import statistics
import sys
import timeit
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

SIZE = 1 << 16
Fill = Callable[[], object]


def truncated_normal(rng: np.random.Generator, low: float, high: float) -> Fill:
    """NumPy lacks it. This keeps the normals that fall inside, or past 1 uses Marsaglia's method for the tail."""

    def tries(size: int) -> NDArray[np.float64]:
        if low < 1:
            x = rng.standard_normal(size)
            return x.compress((x >= low) & (x <= high))
        x = np.sqrt(low * low + 2 * rng.standard_exponential(size))
        return x.compress((rng.random(size) * x < low) & (x <= high))

    size = SIZE * SIZE // len(tries(SIZE))
    return lambda: tries(size)


def ellipse(rng: np.random.Generator, dim: int, df: float = 0) -> Fill:
    """Generator.multivariate_normal factors its matrix in every call, and there is no multivariate t."""
    factor = np.linalg.cholesky(0.5 ** np.abs(np.subtract.outer(np.arange(dim), np.arange(dim)))).T.copy()
    means, count = np.zeros(dim), SIZE // dim
    if df == 0:
        return lambda: rng.standard_normal((count, dim)) @ factor + means
    return lambda: rng.standard_normal((count, dim)) @ factor * np.sqrt(df / rng.chisquare(df, (count, 1))) + means


def filler(rng: np.random.Generator, family: str, parameters: list[float]) -> Fill:
    """The standard forms write in place, which is NumPy's quickest way."""
    if family.startswith("log_"):
        plain = filler(rng, family.removeprefix("log_"), parameters)
        return lambda: np.log(np.asarray(plain()))
    if family.startswith("multivariate_"):
        return ellipse(rng, int(parameters[0]), *parameters[1:])
    if family == "truncated_normal":
        return truncated_normal(rng, *parameters[2:])
    if family == "categorical":
        weights = np.arange(1, parameters[0] + 1)
        return lambda: rng.choice(len(weights), SIZE, p=weights / weights.sum())
    out = np.empty(SIZE)
    standard: dict[str, Fill] = {
        "uniform": lambda: rng.random(out=out),
        "normal": lambda: rng.standard_normal(out=out),
        "exponential": lambda: rng.standard_exponential(out=out),
        "gamma": lambda: rng.standard_gamma(parameters[0], out=out),
        "cauchy": lambda: rng.standard_cauchy(SIZE),
        "student_t": lambda: rng.standard_t(parameters[0], SIZE),
        "bernoulli": lambda: rng.random(out=out) < parameters[0],
        "dirichlet": lambda: rng.dirichlet(parameters, SIZE // len(parameters)),
    }
    arguments = [int(value) if value.is_integer() else value for value in parameters]
    return standard.get(family, lambda: getattr(rng, family)(*arguments, size=SIZE))


def main(family: str, parameters: list[float]) -> None:
    fills = [filler(np.random.Generator(bits(1)), family, parameters) for bits in (np.random.SFC64, np.random.PCG64)]
    print(min(statistics.median(timeit.repeat(fill, number=1, repeat=21)) for fill in fills) * 1e9 / SIZE)


if __name__ == "__main__":
    main(sys.argv[1], [float(value) for value in sys.argv[2:]])
