"""Draws speed.png from the table of NUTS targets in docs/performance.md."""

from pathlib import Path

import matplotlib.pyplot as plt

HERE = Path(__file__).parent

table = (HERE.parent / "performance.md").read_text().split("| Target |")[1].split("\n\n")[0]
rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines()[2:]]

_, axes = plt.subplots(figsize=(9, 6))
for peer, column, marker, shift in (("Stan", 3, "o", -0.15), ("nuts-rs", 5, "s", 0.15)):
    ratios = [float(row[column].split()[0]) for row in rows]
    axes.semilogx(ratios, [position + shift for position in range(len(rows))], marker, label=peer)
axes.axvline(1, color="black", linewidth=1)
axes.set_yticks(range(len(rows)), [row[0] for row in rows])
axes.invert_yaxis()
axes.xaxis.set_major_formatter("{x:g}")
axes.set_xlabel("Effective draws per second, as a multiple of the peer's")
axes.grid(alpha=0.3)
axes.legend()
plt.tight_layout()
plt.savefig(HERE / "speed.png", dpi=80, metadata={"Software": None})
