"""Writes functions.csv and moments.csv, the values that SciPy 1.17 gives for each family. Run it in this folder.

Where SciPy loses digits to cancellation, mpmath gives the value: in the truncated normal, the uniform's upper tail,
and the log densities that are differences of log gammas.
"""

import math
import warnings
from pathlib import Path
from typing import Any

import mpmath as mp
from scipy import stats

mp.mp.dps = 600

INF = math.inf
LEVELS = [1e-100, 1e-12, 1e-5, 0.01, 0.3, 0.501, 0.9, 0.999, 1 - 1e-9]
SHAPES = [0.01, 0.3, 1, 2.5, 170.5, 8000, 123456]
TAILS = [(-1, 2), (-INF, 0.5), (0, 1), (3, INF), (45, INF), (-30, -29), (-0.01, 0.02), (8, 8.001), (-INF, INF)]

LAWS: list[tuple[str, tuple[float, ...], Any]] = [
    ("uniform", (-2, 5), stats.uniform(-2, 7)),
    ("normal", (3, 0.5), stats.norm(3, 0.5)),
    ("lognormal", (1, 2), stats.lognorm(2, scale=math.e)),
    ("exponential", (4,), stats.expon(scale=4)),
    ("cauchy", (1, 3), stats.cauchy(1, 3)),
    ("bernoulli", (0.25,), stats.bernoulli(0.25)),
    ("categorical", (1, 0, 3, 4), stats.rv_discrete(values=([0, 2, 3], [0.125, 0.375, 0.5]))()),
    *[("truncated_normal", (1, 2, 1 + 2 * a, 1 + 2 * b), stats.truncnorm(a, b, 1, 2)) for a, b in TAILS],
    *[("gamma", (shape, 2), stats.gamma(shape, scale=2)) for shape in SHAPES],
    *[("beta", (a, b), stats.beta(a, b)) for a in SHAPES for b in (0.05, 1, 7.5, 2000)],
    *[("student_t", (df, -1, 2), stats.t(df, -1, 2)) for df in (0.7, 1, 2, 3, 29.5, 1e4, 1e8)],
    *[("binomial", (n, p), stats.binom(n, p)) for n in (1, 19, 1000, 10**8) for p in (1e-6, 0.3, 0.98)],
    *[("poisson", (mean,), stats.poisson(mean)) for mean in (1e-3, 1, 9.5, 400, 1e5)],
    *[
        ("hypergeometric", (good, bad, drawn), stats.hypergeom(good + bad, good, drawn))
        for good, bad, drawn in [(5, 7, 9), (50, 3, 20), (1000, 3000, 2500), (10**5, 10**5, 77)]
    ],
]


def normal_mass(low: Any, high: Any) -> Any:
    return mp.ncdf(high) - mp.ncdf(low)


def exact_functions(family: str, parameters: tuple[float, ...], at: float) -> dict[str, Any]:
    x, a, b = mp.mpf(at), mp.mpf(parameters[0]), mp.mpf(parameters[-1])
    if family == "truncated_normal":
        low, high, z = ((mp.mpf(value) - a) / parameters[1] for value in (parameters[2], b, x))
        mass = normal_mass(low, high)
        return {
            "cdf": normal_mass(low, z) / mass,
            "survival": normal_mass(z, high) / mass,
            "log_density": mp.log(mp.npdf(z) / mass / parameters[1]),
        }
    if family == "uniform":
        return {"survival": (b - x) / (b - a)}
    if family == "binomial":
        return {"log_density": mp.log(mp.binomial(a, x) * b**x * (1 - b) ** (a - x))}
    if family == "gamma" and x > 0:
        return {"log_density": (a - 1) * mp.log(x / b) - x / b - mp.loggamma(a) - mp.log(b)}
    if family == "beta" and 0 < x < 1:
        return {"log_density": mp.log(x ** (a - 1) * (1 - x) ** (b - 1) / mp.beta(a, b))}
    return {}


def truncated_moments(mean: float, sd: float, low: float, high: float) -> tuple[Any, Any]:
    a, b = ((mp.mpf(value) - mean) / sd for value in (low, high))
    mass = normal_mass(a, b)
    shift = (mp.npdf(a) - mp.npdf(b)) / mass
    edges = sum(sign * z * mp.npdf(z) for sign, z in ((1, a), (-1, b)) if mp.isfinite(z)) / mass
    return mean + sd * shift, sd**2 * (1 + edges - shift**2)


def quantile(law: Any, p: float) -> float:
    """NaN where SciPy says that its search gave up."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        x = float(law.ppf(p))
    return math.nan if any("giving up" in str(warning.message) for warning in caught) else x


def main() -> None:
    functions = ["family,parameters,p,x,cdf,survival,log_density"]
    moments = ["family,parameters,mean,variance"]
    for family, parameters, law in LAWS:
        name = f"{family},{' '.join(map(repr, parameters))}"
        mean, variance = truncated_moments(*parameters) if family == "truncated_normal" else (law.mean(), law.var())
        moments.append(f"{name},{float(mean)!r},{float(variance)!r}")
        log_density = law.logpmf if hasattr(law.dist, "pmf") else law.logpdf
        for p in LEVELS:
            x = quantile(law, p)
            if math.isfinite(x) and (x == 0 or abs(x) > 1e-300):
                row = {"p": p, "x": x, "cdf": law.cdf(x), "survival": law.sf(x), "log_density": log_density(x)}
                row |= exact_functions(family, parameters, x)
                functions.append(",".join([name, *(repr(float(value)) for value in row.values())]))
    Path("functions.csv").write_text("\n".join(functions) + "\n")
    Path("moments.csv").write_text("\n".join(moments) + "\n")


if __name__ == "__main__":
    main()
