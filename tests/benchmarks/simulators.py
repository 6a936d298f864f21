"""The simulators beside their peers, their cost per event, and how they grow with size.

Times are CPU seconds, a child process's included, and the least of `repeats` tries. The peers are
in the `bench` dependency group, and GillesPy2 needs a C++ compiler.
"""

import os
import time
import tracemalloc
from functools import partial

import networkx as nx
import numpy as np

import sislab as sl

MODEL = sl.Model()
LINKS = sl.equilibrium(MODEL).links
TIMES = np.linspace(0, 100, 101)

finite = partial(sl.finite.simulate, theta0=0.1, times=TIMES, seed=1, progress=False)
network = partial(sl.network.simulate, theta0=0.1, times=TIMES, seed=1, progress=False)


def _cpu():
    spent = os.times()
    return time.process_time() + spent.children_user + spent.children_system


def _timed(work, repeats):
    """The least time that `work` takes, and what it returns each time."""
    seconds, results = [], []
    for _ in range(repeats):
        start = _cpu()
        results.append(work())
        seconds.append(_cpu() - start)
    return min(seconds), results


def _peak_bytes(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def _assert_same_mean(ours, theirs):
    """Two samples of paths (runs × times) agree at every time, to five standard errors."""
    gap = np.abs(ours.mean(axis=0) - theirs.mean(axis=0))
    error = np.sqrt(ours.var(axis=0, ddof=1) * (1 / len(ours) + 1 / len(theirs)))
    assert (gap <= 5 * error + 1e-12).all(), f"the mean paths differ by up to {gap.max():.2g}"


def finite_against_gillespy2(runs=1000, agents=10_000, repeats=1):
    """(label, our seconds, GillesPy2's seconds), with its compile time left out."""
    import gillespy2

    start = round(0.1 * agents)
    peer = gillespy2.Model(name="SIS")
    peer.add_species(
        [
            gillespy2.Species("S", agents - start, mode="discrete"),
            gillespy2.Species("I", start, mode="discrete"),
        ]
    )
    contact = gillespy2.Parameter("contact", MODEL.beta * LINKS / (agents - 1))
    curing = gillespy2.Parameter("curing", MODEL.delta)
    peer.add_parameter([contact, curing])
    peer.add_reaction(
        [
            gillespy2.Reaction("infect", {"S": 1, "I": 1}, {"I": 2}, rate=contact),
            gillespy2.Reaction("cure", {"I": 1}, {"S": 1}, rate=curing),
        ]
    )
    peer.timespan(TIMES)
    solver = gillespy2.SSACSolver(model=peer)  # compiles

    theirs, (paths, *_) = _timed(lambda: solver.run(number_of_trajectories=runs, seed=1), repeats)
    ours, (result, *_) = _timed(lambda: finite(MODEL, agents, links=LINKS, runs=runs), repeats)
    theta = np.array([path["I"] for path in paths]) / agents
    _assert_same_mean(result.theta, theta)
    spread = result.theta[:, 50:].std() / theta[:, 50:].std()
    assert abs(spread - 1) < 2 / np.sqrt(runs), f"the spreads differ by a factor of {spread:.3f}"
    return f"{runs:,} runs of {agents:,} agents, against GillesPy2's C++ solver", ours, theirs


def network_against_eon(nodes=10_000, repeats=5):
    """(label, our seconds, EoN's seconds) for one run of the textbook SIS, set-up included."""
    import EoN

    graph, times = nx.barabasi_albert_graph(nodes, 3, seed=1), np.linspace(0, 50, 11)
    rng = np.random.default_rng(1)
    peer = partial(EoN.fast_SIS, graph, MODEL.beta, MODEL.delta, rho=0.1, tmax=50, rng=rng)
    textbook = partial(network, MODEL, graph, times=times, links="degree")
    ours = theirs = np.inf
    theta = []
    for _ in range(repeats):  # in turn, so that both meet the same load
        ours = min(ours, _timed(textbook, 1)[0])
        seconds, [(when, _, infected)] = _timed(peer, 1)
        theirs = min(theirs, seconds)
        theta.append(infected[np.searchsorted(when, times, side="right") - 1] / nodes)
    _assert_same_mean(textbook(runs=20).theta, np.array(theta))
    return f"textbook SIS on {nodes:,} nodes, against EoN's fast_SIS", ours, theirs


def cost_per_event(repeats=3):
    """Rows of (label, strategic seconds per event, fixed seconds per event).

    The fixed agents keep the equilibrium's links, so that the two epidemics are alike.
    """
    sparse, dense = nx.barabasi_albert_graph(10_000, 3, seed=1), nx.complete_graph(300)
    cases = {
        "finite, 1 run of 100,000 agents": partial(finite, MODEL, 100_000),
        "finite, 500 runs of 1,000 agents": partial(finite, MODEL, 1000, runs=500),
    }
    for sees in ("population", "neighbours"):
        cases[f"scale-free graph, sees {sees}"] = partial(network, MODEL, sparse, sees=sees)
        cases[f"complete graph, sees {sees}"] = partial(network, MODEL, dense, sees=sees, runs=20)

    def per_event(work):
        seconds, results = _timed(work, repeats)
        return seconds / results[0].events

    return [
        (label, per_event(work), per_event(partial(work, links=LINKS)))
        for label, work in cases.items()
    ]


def tenfold_scaling(repeats=3):
    """Rows of (label, factor in time, factor in peak memory) when one size grows tenfold."""
    graphs = {n: nx.barabasi_albert_graph(n, 3, seed=1) for n in (300, 3000, 30_000)}
    short = TIMES[:21]
    cases = {
        "finite, agents": (10_000, lambda n: finite(MODEL, n, times=short)),
        "finite, runs": (500, lambda n: finite(MODEL, 200, runs=n)),
        "finite, times": (
            10_000,
            lambda n: finite(MODEL, 200, times=np.linspace(0, 100, n), runs=10),
        ),
        "extinction time, agents": (
            100_000,
            lambda n: sl.finite.log10_extinction_time(MODEL, n, 1),
        ),
        "network, nodes": (3000, lambda n: network(MODEL, graphs[n], times=short)),
        "network, runs": (5, lambda n: network(MODEL, graphs[300], times=short, runs=n)),
        "network, times": (
            10_000,
            lambda n: network(MODEL, graphs[300], times=np.linspace(0, 100, n), runs=5),
        ),
    }
    rows = []
    for label, (size, work) in cases.items():
        small, large = partial(work, size), partial(work, 10 * size)
        slower = _timed(large, repeats)[0] / _timed(small, repeats)[0]
        larger = _peak_bytes(large) / _peak_bytes(small)
        rows.append((f"{label} from {size:,} to {10 * size:,}", slower, larger))
    return rows
