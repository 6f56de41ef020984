"""The survey benchmark in the package svy. See main.cpp."""

import sys
import time

import numpy as np
import polars as pl
import svy


def main(path: str) -> None:
    strata, psus, domains, weights, y = np.fromfile(path).reshape(5, -1)
    labels = {"stratum": strata, "psu": psus, "domain": domains}
    data = pl.DataFrame({name: values.astype(np.int64) for name, values in labels.items()} | {"w": weights, "y": y})
    times: list[float] = []
    for _ in range(2):
        start = time.perf_counter()
        sample = svy.Sample(data, svy.Design(stratum="stratum", psu="psu", wgt="w"))
        result = sample.estimation.mean("y", by="domain")
        times.append(time.perf_counter() - start)
    assert not isinstance(result, list)
    last = result.to_polars().filter(pl.col("domain").cast(pl.Int64) == 49)
    print(min(times), last["est"].item(), last["se"].item())


if __name__ == "__main__":
    main(sys.argv[1])
