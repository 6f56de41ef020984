"""200,000 draws by emcee's default move, with one call of the C density for each half of the walkers. See main.cpp."""

import ctypes
import sys
import time

import emcee
import numpy as np

WALKERS = 64
WARMUP = 500


def main(library: str, data_path: str, seed: str, out_path: str) -> None:
    batch = ctypes.CDLL(library).logistic_batch
    batch.argtypes = [ctypes.c_void_p] * 5
    data = np.fromfile(data_path)
    dim = data.size // 100 - 1

    def log_density(points: np.ndarray) -> np.ndarray:
        values = np.empty(len(points))
        sizes = (ctypes.byref(ctypes.c_int(size)) for size in points.shape)
        batch(*sizes, np.ascontiguousarray(points).ctypes.data, values.ctypes.data, data.ctypes.data)
        return values

    np.random.seed(int(seed))
    start = time.perf_counter()
    sampler = emcee.EnsembleSampler(WALKERS, dim, log_density, vectorize=True)
    sampler.run_mcmc(np.random.normal(0, 0.1, (WALKERS, dim)), WARMUP + 200_000 // WALKERS)
    seconds = time.perf_counter() - start
    np.concatenate([[seconds, WALKERS], sampler.get_chain(discard=WARMUP).swapaxes(0, 1).ravel()]).tofile(out_path)


if __name__ == "__main__":
    main(*sys.argv[1:])
