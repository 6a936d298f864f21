"""Each lesson from top to bottom, beside a notebook that only imports pyplot and ipywidgets."""

import sys
import time
from pathlib import Path

import nbformat

from notebooks import build

from .measure import Row, costlier

IMPORTS = "import matplotlib.pyplot, ipywidgets"
PEAK = "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"  # in KiB


def run(sources):
    """Seconds from starting a kernel to stopping it, and on Linux its peak memory in MB."""
    linux = sys.platform == "linux"
    cells = [nbformat.v4.new_code_cell(source) for source in [*sources, PEAK if linux else ""]]
    start = time.perf_counter()
    build.execute(notebook := nbformat.v4.new_notebook(cells=cells))
    seconds = time.perf_counter() - start
    return seconds, int(notebook.cells[-1].outputs[0].text) * 1.024e-3 if linux else None


def rows():
    peer, base = min(run([IMPORTS]) for _ in range(3))
    peaks = {}
    for name in build.lesson_names():
        cells = nbformat.read(Path(build.HERE, f"{name}.ipynb"), 4).cells
        seconds, peaks[name] = run(cell.source for cell in cells if cell.cell_type == "code")
        yield costlier(name, seconds, peer, 15)
    if base:
        peak = peaks[name := max(peaks, key=peaks.get)]
        sizes = f"{peak:.0f} MB", f"{base:.0f} MB", f"{peak / base:.1f}× the memory"
        yield Row(f"the largest kernel: {name}", *sizes, "< 400 MB", peak < 400)
