"""The exercises of lesson 07."""

import numpy as np

from ..heterogeneous import critical_beta
from ..model import Population
from ._checker import Exercise

_TOWN = Population([0.5, 0.5], [0.2, 0.4])


def _r0(links: float) -> float:
    return float(_TOWN.beta / critical_beta(_TOWN, links))


EXERCISES = {
    "critical_beta": Exercise(
        lambda shares, deltas, links: critical_beta(Population(shares, deltas), links),
        "What counts is the average of links times length of illness.",
        cases=[
            (np.array([0.5, 0.5]), np.array([0.2, 0.4]), np.array([5.0, 3.0])),
            (np.array([0.1, 0.6, 0.3]), np.array([0.1, 0.3, 0.9]), np.array([2.0, 4.0, 8.0])),
            (np.array([1.0]), np.array([0.3]), np.array([5.0])),
        ],
        mistakes={
            "Average a/δ over the types. Averaging a and δ separately is not the same.": (
                lambda shares, deltas, links: (shares @ deltas) / (shares @ links)
            ),
            "You averaged δ/a. Average a/δ, and then take one over it.": (
                lambda shares, deltas, links: shares @ (deltas / links)
            ),
            "That is the sum. The critical β is one over it.": (
                lambda shares, deltas, links: shares @ (links / deltas)
            ),
            "Weight each type by its share.": lambda shares, deltas, links: 1 / sum(links / deltas),
        },
    ),
    "robust_links": Exercise(
        lambda: (1 - 0.5 * 0.1 * 1 / 0.2) / (0.5 * 0.1 / 0.4),
        "Each link that the frail give up makes room for two among the robust.",
        mistakes={
            "That is the threshold for a town of robust agents alone.": lambda: 0.4 / 0.1,
            "Each type is only half of the town: weight it by its share.": (
                lambda: (1 - 0.1 * 1 / 0.2) / (0.1 / 0.4)
            ),
            "The frail use up part of the allowance too.": lambda: 0.4 / (0.5 * 0.1),
        },
        tolerance=0.01,
    ),
    "targeted_immunization": Exercise(
        lambda: (_r0(4) - 1) / (0.1 * 4 / 0.2),
        "Doses do most where βa/δ is highest.",
        mistakes={
            "That is for doses given at random. Give them all to one type.": lambda: 1 - 1 / _r0(4),
            "Give a share of the whole town, with the doses going to the frail.": lambda: 0.5,
        },
        tolerance=0.006,
    ),
}
