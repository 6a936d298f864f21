"""The exercises of lesson 06."""

import math

from ..model import Model
from ..strategic import equilibrium
from ..welfare import efficiency, optimal_tax, price_of_anarchy
from ._checker import Exercise

_TREATED = Model(delta=0.5)

EXERCISES = {
    "efficiency_lost": Exercise(
        lambda model: 1 - 1 / price_of_anarchy(model),
        "A price of anarchy of 2 would mean that half is lost, not all of it.",
        cases=[(Model(),), (Model(delta=0.1),), (Model(delta=1.0),)],
        mistakes={
            "That is the gain as a share of the equilibrium. Measure from the optimum.": (
                lambda model: price_of_anarchy(model) - 1
            ),
            "That is the share kept. Return the share lost.": (
                lambda model: 1 / price_of_anarchy(model)
            ),
            "If W is below the threshold, the optimum is at W.": lambda model: (
                1
                - efficiency(model, equilibrium(model).links)
                / efficiency(model, model.critical_links)
            ),
        },
    ),
    "link_tax": Exercise(
        lambda: optimal_tax(_TREATED),
        "A milder disease has a higher threshold, and needs a smaller tax.",
        mistakes={
            "That is b′. Agents pay c₀ already, so subtract it.": lambda: 1 / 6,
            "Take the slope at the threshold, not at the untaxed equilibrium.": (
                lambda: _TREATED.utility.marginal(equilibrium(_TREATED).links)
            ),
            "That is for the standard town. This one has δ = 0.5.": lambda: optimal_tax(Model()),
        },
        tolerance=0.001,
    ),
    "square_root_anarchy": Exercise(
        lambda delta, rho: math.sqrt(2 + rho / delta),
        "Even perfectly patient agents pay √2: the loss comes from selfishness, not impatience.",
        cases=[(0.3, 0.05), (0.1, 0.5), (1.0, 0.001)],
        mistakes={
            "That is the ratio of the links. Efficiency goes as one over their square root.": (
                lambda delta, rho: 2 + rho / delta
            ),
            "Put the optimum on top. (Or did you leave out the healthy share?)": (
                lambda delta, rho: 1 / math.sqrt(2 + rho / delta)
            ),
        },
    ),
}
