"""Draws the pictures beside this file. Usage: draw.py METHODS_CSV FIT_FOLDER"""

import csv
import sys
from collections import defaultdict
from pathlib import Path

import arviz
import cmdstanpy
import matplotlib.pyplot as plt

HERE = Path(__file__).parent


def save(name: str) -> None:
    plt.tight_layout()
    plt.savefig(HERE / name, dpi=80, metadata={"Software": None})
    plt.close("all")


def draw_methods(path: str) -> None:
    curves: dict[str, dict[str, list[tuple[float, float]]]] = defaultdict(lambda: defaultdict(list))
    with open(path) as file:
        for row in csv.DictReader(file):
            curves[row["claim"]][row["method"]].append((float(row["x"]), float(row["cost"])))

    _, (length, width, ridge) = plt.subplots(1, 3, figsize=(12, 3.8))
    for axes, claim, label in ((length, "length", "Length L of the target"), (width, "width", "Step or width, in sds")):
        for method, points in curves[claim].items():
            axes.loglog(*zip(*points, strict=True), "o-", label=method)
        axes.set(xlabel=label, ylabel="Evaluations for an effective draw")
        axes.legend()
    length.set_xscale("log", base=2)
    bars = ridge.bar(list(curves["ridge"]), [points[0][1] for points in curves["ridge"].values()])
    ridge.bar_label(bars, fmt="%.0f")
    ridge.set(xlabel="Overrelaxation, at correlation 0.998", ylabel="Sweeps for an effective draw")
    save("methods.png")


def draw_chains(folder: str) -> None:
    data = arviz.from_cmdstanpy(cmdstanpy.from_output_files(folder))
    arviz.plot_trace(data, var_names=["mu", "tau"])
    save("trace.png")
    arviz.plot_rank(data, var_names=["mu", "tau"], figsize=(12, 3.5))
    save("rank.png")


draw_methods(sys.argv[1])
draw_chains(sys.argv[2])
