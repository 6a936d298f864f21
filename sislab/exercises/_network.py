"""The exercises of lesson 10."""

import math

import numpy as np

from ._checker import Exercise

EXERCISES = {
    "node_risk": Exercise(
        lambda links, ill_neighbours, degree: 0.1 * links * ill_neighbours / max(degree, 1),
        "It is βθa again, with the neighbours' infected share in place of θ.",
        cases=[(4.0, 2, 8), (6.0, 3, 6), (5.0, 0, 0)],
        mistakes={
            "That is for one link to each neighbour. Here the links are shared out among them.": (
                lambda links, ill_neighbours, degree: 0.1 * ill_neighbours
            ),
            "Use the share of the neighbours who are ill, and not their number.": (
                lambda links, ill_neighbours, degree: 0.1 * links * ill_neighbours
            ),
        },
    ),
    "star_threshold": Exercise(
        lambda leaves: 1 / math.sqrt(leaves),
        "The average degree stays below 2, and yet the threshold falls towards 0.",
        cases=[(4,), (100,), (1,)],
        mistakes={
            "That is λ_max. The threshold is one over it.": lambda leaves: math.sqrt(leaves),
            "That is one over the average degree, which ignores the hub.": (
                lambda leaves: (leaves + 1) / (2 * leaves)
            ),
            "The infection must go out to a leaf and back again: that is two steps.": (
                lambda leaves: 1 / leaves
            ),
        },
    ),
    "friends_degree": Exercise(
        lambda degrees: np.sum(degrees**2) / np.sum(degrees),
        "Following an edge finds the well connected, with no map of the network.",
        cases=[(np.array([3, 1, 1, 1]),), (np.array([2, 2, 2]),), (np.array([4, 2, 2, 1, 1]),)],
        mistakes={
            "That is for a person picked at random. Weight each by their number of edges.": (
                lambda degrees: np.mean(degrees)
            ),
            "Divide by the sum of the weights, and not by the number of people.": (
                lambda degrees: np.mean(degrees**2)
            ),
        },
    ),
}
