"""Time and memory when one size grows tenfold."""

import networkx as nx
import numpy as np

import sislab as sl

from .measure import tenfold
from .simulators import MODEL, TIMES, finite, network


def rows():
    graphs = {n: nx.barabasi_albert_graph(n, 3, seed=1) for n in (300, 3000, 30_000)}
    short = TIMES[:21]

    def days(n):
        return np.linspace(0, 100, n)

    def models(n):
        return sl.Model(delta=np.linspace(0.05, 0.8, n))

    cases = {
        "equilibria": (10_000, lambda n: sl.equilibrium(models(n))),
        "best responses": (10_000, lambda n: sl.best_response(MODEL, days(n) / 100)),
        "optimal protection: costs": (1000, lambda n: sl.optimal_protection(MODEL, days(n) / 100)),
        "trajectory: times": (10_000, lambda n: sl.trajectory(MODEL, 0.1, days(n))),
        "finite: agents": (10_000, lambda n: finite(MODEL, n, times=short)),
        "finite: runs": (500, lambda n: finite(MODEL, 200, runs=n)),
        "finite: times": (10_000, lambda n: finite(MODEL, 200, times=days(n), runs=10)),
        "extinction: agents": (100_000, lambda n: sl.finite.log10_extinction_time(MODEL, n, 1)),
        "network: nodes": (3000, lambda n: network(MODEL, graphs[n], times=short)),
        "network: runs": (5, lambda n: network(MODEL, graphs[300], times=short, runs=n)),
        "network: times": (10_000, lambda n: network(MODEL, graphs[300], times=days(n), runs=5)),
    }
    for label, (size, work) in cases.items():
        yield tenfold(label, work, size)
