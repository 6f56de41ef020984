"""Loads exported files with CmdStanPy and ArviZ. Usage: stan_readers.py WRITE_STAN_CSV"""

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

try:
    import arviz
    import cmdstanpy
    import numpy as np
except ImportError as missing:
    print(f"Skipped: {missing}")
    sys.exit(77)


def check_matrix(fit: Any, data: Any, raw: Any) -> None:
    matrix = raw[:, :, [0, 1, 2, 4, 5, 6]].reshape(2, 50, 2, 3)
    np.testing.assert_array_equal(fit.stan_variable("S"), matrix.reshape(100, 2, 3))
    np.testing.assert_array_equal(data.posterior["S"], matrix)
    np.testing.assert_array_equal(data.posterior["mu"], raw[:, :, 3])
    np.testing.assert_array_equal(fit.step_size, [0.5, 0.5])
    np.testing.assert_array_equal(fit.inv_metric, [[1, 1, 1, 4, 1, 1, 1]] * 2)


def check_nuts(fit: Any, data: Any) -> None:
    assert fit.metric_type == "dense_e" and fit.inv_metric.shape == (2, 3, 3)
    assert {"acceptance_rate", "step_size", "tree_depth", "n_steps", "diverging", "energy"} <= set(data.sample_stats)
    np.testing.assert_array_equal(data.sample_stats["step_size"][:, 0], fit.step_size)


def check(path: Path) -> None:
    raw = np.fromfile(path).reshape(2, 50, -1)
    files = sorted(str(each) for each in path.parent.glob(f"{path.stem}_[0-9].csv"))
    fit = cmdstanpy.from_csv(files) if cmdstanpy.__version__.startswith("1.") else cmdstanpy.from_output_files(files[0])
    data = arviz.from_cmdstanpy(fit)
    if path.with_suffix(".divergent").exists():
        divergent = np.fromfile(path.with_suffix(".divergent")).reshape(2, 50)
        assert divergent.any() or not path.stem.startswith("diverging")
        np.testing.assert_array_equal(data.sample_stats["diverging"], divergent)
        # CmdStanPy 1.3.2 and 2.0.0 leave out each chain's first draw, of CmdStan's own files too.
        assert any(np.array_equal(fit.divergences, divergent[:, first:].sum(axis=1)) for first in (0, 1))
        np.testing.assert_array_equal(fit.max_treedepths, [0, 0])
    if path.stem == "matrix":
        check_matrix(fit, data, raw)
        return
    np.testing.assert_array_equal(fit.stan_variable("x"), raw.reshape(100, 3))
    np.testing.assert_array_equal(data.posterior["x"], raw)
    if path.stem == "nuts":
        check_nuts(fit, data)
    if path.stem in ("nuts", "hmc", "mala", "metropolis", "slice", "gibbs_blocks"):
        a, b, c = np.moveaxis(raw, 2, 0)
        np.testing.assert_allclose(data.sample_stats["lp"], -(a**2 + (b - 2.1 * a) ** 2 / (9 * 0.51)) / 2 - c)


with tempfile.TemporaryDirectory() as folder:
    subprocess.run([sys.argv[1]], cwd=folder, check=True)
    paths = sorted(Path(folder).glob("*.raw"))
    assert len(paths) > 20
    for each in paths:
        print(ascii(each.stem))
        check(each)
print(f"Loaded with CmdStanPy {cmdstanpy.__version__} and ArviZ {arviz.__version__}")
