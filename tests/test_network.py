import math

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import sislab as sl
from sislab._simulation import behaviours, contagion
from sislab._simulation.graph import Contacts
from sislab.network import history, simulate, spectral_threshold
from tests.markov import (
    assert_drawn_from,
    assert_mean,
    generator,
    law,
    mean_lifetimes,
    population_chain,
)
from tests.simulation.peers import peer

MODEL = sl.Model()
FREE_LINKS = sl.Model(utility=sl.PowerUtility(0.5, cost=0))
TIMES = np.linspace(0, 20, 21)
KARATE = nx.karate_club_graph()

# A triangle with a leaf and a tail, and a node apart.
KITE = nx.Graph([(0, 1), (0, 2), (1, 2), (0, 3), (0, 4), (4, 5)])
KITE.add_node(6)
nx.set_edge_attributes(
    KITE, dict(zip(KITE.edges, [0.02, 5, 0.3, 1.5, 0.1, 0.4], strict=True)), "hours"
)
BY_NODE = {0: 2.0, 1: 11.0, 2: 0.0, 3: 0.7, 4: 6.0, 5: 3.3, 6: 5.0}
BEHAVIOURS = {
    "number": (MODEL, {"links": 5.0}),
    "mapping": (MODEL, {"links": BY_NODE}),
    "degree": (MODEL.replace(beta=0.3), {"links": "degree"}),
    "population": (MODEL, {}),
    "neighbours": (MODEL, {"sees": "neighbours"}),
    "population, infinite W": (FREE_LINKS, {}),
    "neighbours, infinite W": (FREE_LINKS, {"sees": "neighbours"}),
    "population, immunized": (MODEL, {"immunized": [1]}),
    "neighbours, immunized": (MODEL, {"sees": "neighbours", "immunized": [1]}),
    "weighted, mapping": (MODEL, {"links": BY_NODE, "weight": "hours"}),
    "weighted, degree": (MODEL.replace(beta=0.3), {"links": "degree", "weight": "hours"}),
    "weighted, population": (MODEL, {"weight": "hours"}),
    "weighted, neighbours": (FREE_LINKS, {"sees": "neighbours", "weight": "hours"}),
}


def exact_chain(model, graph, links=None, sees="population", immunized=(), weight=None):
    """The generator on all 2^N states, where bit j says whether node j is infected."""
    size = len(graph)
    adjacency = nx.to_numpy_array(graph, range(size), weight=weight)
    rates = np.zeros((2**size, 2**size))
    for state in range(2**size):
        for j in graph:
            ill = sum(adjacency[j, k] for k in graph[j] if state >> k & 1)
            if state >> j & 1:
                rates[state, state ^ 1 << j] = model.delta
            elif ill and j not in immunized:
                local = ill / adjacency[j].sum()
                if links is None:
                    seen = local if sees == "neighbours" else state.bit_count() / size
                    a = sl.best_response(model, seen)
                elif links == "degree":
                    a = adjacency[j].sum()
                else:
                    a = links[j] if isinstance(links, dict) else links
                rates[state, state | 1 << j] = model.beta * a * local
    return generator(rates)


@pytest.fixture(params=["thinned", "direct"])
def method(request, monkeypatch):
    """Hold runs to one of the two ways of drawing events."""
    if request.param == "direct":

        def directly(self, state, choice, infected, now, draws, rng):
            return self._draw_directly(state, infected, now, rng)

        monkeypatch.setattr(contagion.Contagion, "_thin", directly)
    return request.param


@pytest.mark.parametrize("behaviour", BEHAVIOURS)
def test_distribution_is_the_exact_chains(behaviour, method):
    model, options = BEHAVIOURS[behaviour]
    chain, times = exact_chain(model, KITE, **options), [1.5, 5]
    runs = 2000 if method == "thinned" else 400
    result = simulate(model, KITE, None, times, runs=runs, seed=1, infected=[0, 5, 6], **options)
    sizes = [state.bit_count() for state in range(128)]
    for time, theta in zip(times, result.theta.T, strict=True):
        chances = np.bincount(sizes, law(chain, 0b1100001, time))
        assert_drawn_from(7 * theta, chances)
        assert_mean(7 * theta, chances @ np.arange(8))


@pytest.mark.parametrize("weight", [None, "hours"])
def test_each_nodes_state_is_the_exact_chains(weight):
    rng, bits = np.random.default_rng(2), 2 ** np.arange(7)
    states = [
        history(MODEL, KITE, None, 3, BY_NODE, seed=rng, infected=[0, 2], weight=weight).infected[0]
        @ bits
        for _ in range(1000)
    ]
    assert_drawn_from(states, law(exact_chain(MODEL, KITE, BY_NODE, weight=weight), 0b101, 3))


def test_extinction_times_have_the_exact_mean():
    result = simulate(MODEL, KITE, None, [1e12], runs=1500, seed=3, infected=[0])
    assert_mean(result.extinction_time, mean_lifetimes(exact_chain(MODEL, KITE))[1])


@pytest.mark.parametrize("links", [None, 5.0])
def test_a_complete_graph_is_the_finite_population(links):
    on_graph = simulate(MODEL, nx.complete_graph(40), 0.8, [2, 15], links, runs=1200, seed=4)
    mixed = sl.finite.simulate(MODEL, 40, 0.8, [2, 15], links, runs=1200, seed=4)
    for ours, theirs in zip(on_graph.theta.T, mixed.theta.T, strict=True):
        assert stats.ttest_ind(ours, theirs).pvalue > 1e-5
    assert_drawn_from(40 * on_graph.theta[:, 1], law(population_chain(MODEL, 40, links), 32, 15))
    assert on_graph.events == pytest.approx(mixed.events, rel=0.04)


def test_on_a_complete_graph_neighbours_are_everyone_else():
    """With i infected, a healthy node sees i/(N − 1). Its 39 neighbours are counted as a hub's."""
    i = np.arange(1, 40)
    rises = MODEL.beta * sl.best_response(MODEL, i / 39) * (40 - i) * i / 39
    chain = generator(np.diag(np.append(0, rises), 1) + np.diag(0.3 * np.arange(1, 41), -1))
    result = simulate(MODEL, nx.complete_graph(40), 0.1, 8, sees="neighbours", runs=1500, seed=5)
    assert_drawn_from(40 * result.theta[:, 0], law(chain, 4, 8))


def test_runs_that_change_method_stay_exact():
    """Node 0 is infected again at once, so nearly every trial fails."""
    links = BY_NODE | {0: 1e5}
    chain = exact_chain(MODEL, KITE, links)
    result = simulate(MODEL, KITE, None, 3, links, runs=500, seed=6, infected=[1, 4])
    chances = np.bincount([state.bit_count() for state in range(128)], law(chain, 0b10010, 3))
    assert_drawn_from(7 * result.theta[:, 0], chances)


def test_history_is_the_first_run_node_by_node():
    graph = nx.les_miserables_graph()
    options = {"sees": "neighbours", "seed": 7, "immunized": {"Valjean", "Cosette"}}
    run, runs = history(MODEL, graph, 0.3, TIMES, **options), 3
    ensemble = simulate(MODEL, graph, 0.3, TIMES, runs=runs, **options)
    assert np.array_equal(run.theta, ensemble.theta[0])
    assert np.array_equal(run.theta, run.infected.mean(axis=1))
    assert list(run.nodes) == list(graph)
    assert run.infected[0].sum() == round(0.3 * 77)
    assert not run.infected[:, np.isin(run.nodes, ["Valjean", "Cosette"])].any()


def test_events_and_extinction_agree_with_a_finely_recorded_run(method):
    times = np.linspace(0, 60, 600_001)
    run = history(MODEL, KITE, 1, times, 3, seed=8)
    result = simulate(MODEL, KITE, 1, times, 3, seed=8)
    assert result.events == np.diff(run.infected, axis=0).sum() > 5
    assert np.array_equal(run.theta > 0, times < result.extinction_time[0])


def test_each_run_draws_its_own_first_cases():
    first = [history(MODEL, KITE, 1 / 7, 0, seed=s, immunized=0).infected[0] for s in range(300)]
    assert_drawn_from(np.argmax(first, axis=1), np.array([0, 1, 1, 1, 1, 1, 1]) / 6)
    wide = simulate(MODEL, nx.star_graph(30), 1 / 31, 0.1, "degree", runs=400, seed=1)
    assert_mean(31 * wide.theta[:, 0], 1 + 0.1 * (0.1 * 60 / 31 - 0.3))


def test_infection_stays_in_its_component():
    graph = nx.union(nx.complete_graph("abcde"), nx.complete_graph([1, 2.5, (3, "x"), frozenset()]))
    graph.add_node(object())
    model = FREE_LINKS.replace(delta=0.01)
    run = history(model, graph, None, 5 * TIMES, sees="neighbours", seed=9, infected="a")
    assert run.infected[0].tolist() == [True] + 9 * [False]
    assert run.infected[:, :5].any(axis=0).all()
    assert not run.infected[:, 5:].any()


@pytest.mark.parametrize(
    "options", [{}, {"sees": "neighbours"}, {"links": 3}, {"links": "degree"}], ids=str
)
@pytest.mark.parametrize("nodes", [1, 5])
def test_nodes_without_neighbours_are_only_cured(nodes, options):
    result = simulate(FREE_LINKS, nx.empty_graph(nodes), 1, [0, 1e9], runs=2, seed=1, **options)
    assert (result.theta.tolist(), result.events) == ([[1, 0]] * 2, 2 * nodes)


def test_nobody_infected_stays_so():
    result = simulate(FREE_LINKS, KARATE, 0, [0, 1e20], immunized=KARATE)
    assert (result.theta.tolist(), result.events) == ([[0, 0]], 0)
    assert result.extinction_time.tolist() == [0]


def test_weights_loops_parallel_edges_and_order_make_no_difference():
    plain = nx.Graph(list(KARATE.edges))
    odd = nx.MultiGraph(list(KARATE.edges(data=True))[::-1])
    odd.add_edges_from([(0, 0), (5, 5), (0, 1), (1, 0)])
    expected = simulate(MODEL, plain, 0.3, TIMES, "degree", seed=10)
    assert simulate(MODEL, odd, 0.3, TIMES, "degree", seed=10) == expected
    assert simulate(MODEL, KARATE, 0.3, TIMES, dict(plain.degree), seed=10) == expected
    assert spectral_threshold(odd) == spectral_threshold(plain)


def test_hurried_input_with_one_meaning_works():
    grid = nx.grid_2d_graph(3, 3)
    expected = simulate(MODEL, grid, None, [0, 1], 4.0, seed=1, infected=[(1, 1)])
    assert simulate(MODEL, grid, None, range(2), np.array(4), seed=1, infected=(1, 1)) == expected
    expected = simulate(MODEL, KARATE, 0.2, 5, sees="neighbours", seed=1, immunized=[0, 1])
    for immunized in (range(2), np.arange(2), {1, 0}, (node for node in [0, 1, 1])):
        found = simulate(MODEL, KARATE, 0.2, 5, sees="neighbors", seed=1, immunized=immunized)
        assert found == expected


@pytest.mark.parametrize("function", [simulate, history])
@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"model": KARATE, "graph": MODEL}, "model must be a Model"),
        ({"graph": 100}, "graph must be a Graph"),
        ({"graph": nx.Graph()}, "graph must have 1 to"),
        ({"graph": nx.DiGraph([(0, 1)])}, r"graph\.to_undirected\(\)"),
        ({"theta0": 30}, "For 30%, write 0.3"),
        ({"theta0": None}, "One of theta0 and infected"),
        ({"infected": [0]}, "One of theta0 and infected"),
        ({"theta0": None, "infected": [99]}, "infected must list nodes.*99"),
        ({"theta0": None, "infected": [1], "immunized": [1]}, "cannot share a node"),
        ({"theta0": 1, "immunized": [0]}, "theta0 cannot exceed the share left unimmunized"),
        ({"immunized": 0.2}, "immunized must list nodes.*For a share"),
        ({"immunized": (np.arange(34) < 3).astype(int)}, "a value for each node"),
        ({"immunized": {node: int(node < 3) for node in range(34)}}, "a value for each node"),
        ({"immunized": np.arange(34) < 3}, "immunized must list nodes"),
        ({"immunized": [[0, 1]]}, "immunized must list nodes"),
        ({"times": [2, 1]}, "times must be in increasing order"),
        ({"links": "degrees"}, 'links must be a number, a mapping by node or "degree"'),
        ({"links": [1.0] * 34}, r"dict\(zip\(graph, values\)\)"),
        ({"links": {0: 1.0}}, "links needs a number for every node, but got none for 1"),
        ({"links": dict.fromkeys(KARATE, -1)}, "links must be finite and zero or more"),
        ({"links": dict.fromkeys(KARATE, "2")}, "links must be a number"),
        ({"links": math.nan}, "links must be finite"),
        ({"times": None}, "times is missing"),
        ({"immunised": [0]}, "Spell it with a z: immunized"),
        ({"weight": "wieght"}, r"weight must name an attribute.*'wieght'.*\['weight'\]"),
        ({"weight": True}, "weight must name an attribute"),
        ({"weight": ["weight"]}, "weight must name an attribute"),
        ({"graph": nx.path_graph(30), "weight": "w"}, "They have none"),
        ({"graph": nx.Graph([(0, 1, {"w": -1})]), "weight": "w"}, "each edge's 'w' must be finite"),
        ({"graph": nx.Graph([(0, 1, {"w": math.nan})]), "weight": "w"}, "each edge's 'w'.*nan"),
        ({"graph": nx.Graph([(0, 1, {"w": "2"})]), "weight": "w"}, "each edge's 'w' must be a num"),
        ({"sees": 10}, "sees must be"),
        ({"seed": 0.5}, "seed is a whole number"),
    ],
)
def test_bad_input_is_explained(function, change, message):
    with pytest.raises((TypeError, ValueError), match=message):
        function(**{"model": MODEL, "graph": KARATE, "theta0": 0.1, "times": [0, 1]} | change)


@pytest.mark.parametrize(
    ("graph", "radius"),
    [
        (nx.complete_graph(9), 8),
        (nx.star_graph(16), 4),
        (nx.star_graph(900), 30),
        (nx.cycle_graph(5000), 2),
        (nx.path_graph(5000), 2 * math.cos(math.pi / 5001)),
        (nx.disjoint_union(nx.path_graph(300), nx.complete_graph(4)), 3),
    ],
    ids=str,
)
def test_spectral_threshold_has_its_closed_forms(graph, radius):
    assert spectral_threshold(graph) == pytest.approx(1 / radius, rel=1e-9)
    assert spectral_threshold(graph, 4) == sl.critical_spreading_rate(4)


@pytest.mark.parametrize("nodes", [30, 300])
def test_spectral_threshold_is_that_of_the_unsymmetric_matrix(nodes):
    graph, links = nx.barabasi_albert_graph(nodes, 2, seed=1), np.linspace(0, 9, nodes)
    adjacency = nx.to_numpy_array(graph)
    matrix = (links / adjacency.sum(axis=1))[:, None] * adjacency
    found = spectral_threshold(graph, dict(enumerate(links)), immunized=range(5))
    assert found == pytest.approx(1 / np.linalg.eigvals(matrix[5:, 5:]).real.max(), rel=1e-9)


def test_spectral_threshold_where_nothing_spreads():
    assert spectral_threshold(nx.empty_graph(3), 5) == math.inf
    assert spectral_threshold(KARATE, 0) == math.inf
    assert spectral_threshold(nx.star_graph(300), immunized=[0]) == math.inf
    with pytest.raises(TypeError, match=r"links=model\.utility\.peak"):
        spectral_threshold(KARATE, None)


def test_below_the_spectral_threshold_a_run_may_have_any_length():
    graph = nx.barabasi_albert_graph(500, 3, seed=1)
    model = MODEL.replace(beta=0.9 * MODEL.delta * spectral_threshold(graph))
    assert simulate(model, graph, 1, 1e20, "degree", runs=3, seed=1).extinction_time.max() < 300


def test_networkx_s_own_degrees_and_a_numpy_label_are_understood():
    assert spectral_threshold(KARATE, KARATE.degree) == spectral_threshold(KARATE)
    assert history(MODEL, KARATE, None, 0, infected=np.array(5)).infected[0, 5]


def test_infected_needs_no_theta0():
    expected = simulate(MODEL, KARATE, None, TIMES, seed=1, infected=[0, 33])
    assert simulate(MODEL, KARATE, times=TIMES, seed=1, infected=[0, 33]) == expected
    assert simulate(MODEL, KARATE, TIMES, seed=1, infected=[0, 33]) == expected
    run = history(MODEL, KARATE, times=TIMES, seed=1, infected=[0, 33])
    assert np.array_equal(run.theta, expected.theta[0])


@pytest.mark.parametrize("function", [simulate, history])
def test_a_share_that_rounds_to_nobody_warns_at_the_callers_line(function):
    with pytest.warns(UserWarning, match=r"rounds to nobody.*theta0=1/34") as caught:
        assert not function(MODEL, KARATE, 0.01, TIMES).theta.any()
    assert caught[0].filename == __file__


@pytest.mark.parametrize("model", [MODEL, FREE_LINKS, sl.Model(beta=100)])
def test_the_risk_among_weighted_neighbours_is_the_best_responses(model):
    weights = 10 ** np.random.default_rng(1).uniform(-6, 0, 40)
    star = nx.Graph((0, leaf, {"w": w}) for leaf, w in enumerate(weights, 1))
    nodes = behaviours.SeesWeightedNeighbours(Contacts(star, "w"), model, np.zeros(41, bool))
    for ill in [*np.eye(40, dtype=bool), *np.tri(40, dtype=bool)]:
        x = weights[ill].sum() / weights.sum()
        state = bytearray([0, *ill.tolist(), 1, 0])
        risk = pytest.approx(x * sl.best_response(model, x), rel=2e-9, abs=0)
        assert nodes.choice(state)(0, 1) == risk
        assert nodes.exposure(nodes.matrix @ np.append(0, ill), 1)[0] == risk
        assert nodes.ceiling[0] > risk.expected


def test_weights_are_read_as_networkx_reads_them():
    """Parallel edges add up, a missing weight is 1, and an edge of weight 0 is no contact."""
    plain = nx.Graph([(0, 1, {"w": 3}), (1, 2, {"w": 1}), (2, 3, {"w": 0.5})])
    odd = nx.MultiGraph([(0, 1, {"w": 1}), (1, 0, {"w": 2}), (1, 2, {}), (2, 3, {"w": 0.5})])
    odd.add_edges_from([(0, 3, {"w": 0}), (2, 2, {"w": 9})])
    for options in ({"links": "degree"}, {"sees": "neighbours"}):
        one, other = (
            simulate(MODEL, graph, 0.5, TIMES, runs=5, seed=1, weight="w", **options)
            for graph in (plain, odd)
        )
        assert one == other
    assert spectral_threshold(odd, weight="w") == spectral_threshold(plain, weight="w")
    apart = simulate(MODEL, nx.empty_graph(3), 1, 1e9, sees="neighbours", weight="w")
    assert apart.events == 3


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
@pytest.mark.parametrize("graph", [KARATE, nx.barabasi_albert_graph(300, 2, seed=1)], ids=str)
def test_the_weighted_threshold_is_that_of_the_weighted_matrix(graph, unit):
    graph, rng = graph.copy(), np.random.default_rng(1)
    nx.set_edge_attributes(graph, {edge: unit * rng.lognormal() for edge in graph.edges}, "w")
    adjacency, links = nx.to_numpy_array(graph, weight="w"), np.linspace(1, 9, len(graph))
    textbook = 1 / np.linalg.eigvalsh(adjacency)[-1]
    assert spectral_threshold(graph, weight="w") == pytest.approx(textbook, rel=1e-9, abs=0)
    matrix = (links / adjacency.sum(axis=1))[:, None] * adjacency
    found = spectral_threshold(graph, dict(enumerate(links)), weight="w")
    assert found == pytest.approx(1 / np.linalg.eigvals(matrix).real.max(), rel=1e-9)
    assert spectral_threshold(graph, 4, weight="w") == 1 / 4


@pytest.mark.slow
@pytest.mark.parametrize("weight", [None, "weight"])
def test_the_textbook_epidemic_is_eons(weight):
    eon, rng, times = peer("EoN"), np.random.default_rng(1), [1, 4, 10]
    theirs = []
    for _ in range(1500):
        when, _, ill = eon.fast_SIS(
            KARATE, 0.1, 0.3, [0, 16], tmax=11, transmission_weight=weight, rng=rng
        )
        theirs.append(ill[when.searchsorted(times, side="right") - 1] / 34)
    ours = simulate(
        MODEL, KARATE, None, times, "degree", runs=1500, seed=1, infected=[0, 16], weight=weight
    )
    assert stats.ttest_ind(ours.theta, theirs).pvalue.min() > 1e-4
    assert stats.ks_2samp(ours.theta, theirs, method="asymp").pvalue.min() > 1e-4
