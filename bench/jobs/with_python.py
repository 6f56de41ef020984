"""Prints the seconds that NumPy, SciPy or ArviZ takes for a job. See main.cpp."""

import statistics
import sys
import timeit
import warnings

import numpy as np

RNG = np.random.Generator(np.random.SFC64(1))


def select(population: int, n: int) -> float:
    """In random order, as ours is."""
    return statistics.median(timeit.repeat(lambda: RNG.choice(population, n, replace=False), number=1, repeat=9))


def bootstrap(rows: int, replicates: int) -> float:
    """Percentile intervals, since its BCa takes quadratic time, and the best of three sizes of batch."""
    from scipy import stats

    y = RNG.standard_normal(rows)

    def seconds(batch: int) -> float:
        settings = {"n_resamples": replicates, "method": "percentile", "batch": batch, "rng": RNG}
        return min(timeit.repeat(lambda: stats.bootstrap((y,), np.mean, **settings), number=1, repeat=2))

    return min(map(seconds, (10, 100, replicates)))


def summary(count: int, dim: int) -> float:
    warnings.simplefilter("ignore", FutureWarning)
    import arviz

    draws = arviz.convert_to_dataset(RNG.standard_normal((4, count, dim)))
    return timeit.timeit(lambda: arviz.summary(draws), number=1)


if __name__ == "__main__":
    job = {"select": select, "bootstrap": bootstrap, "summary": summary}[sys.argv[1]]
    print(job(int(sys.argv[2]), int(sys.argv[3])))
