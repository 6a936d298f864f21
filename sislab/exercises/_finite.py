"""The exercises of lesson 09."""

import math

from ..finite import log10_extinction_time
from ..model import Model
from ..strategic import equilibrium
from ._checker import Exercise

_TOWN = Model()


def _infections(infected: int, agents: int, links: float, others: int) -> float:
    return 0.1 * links * (agents - infected) * infected / others


def _chance(infections: float, cures: float) -> float:
    return infections / (infections + cures)


def _century_town(links: float | None) -> int:
    """The smallest town in which the infection lasts 100 years on average."""
    century = math.log10(36_500)
    return next(
        n for n in range(3, 999) if log10_extinction_time(_TOWN, n, n // 3, links) >= century
    )


EXERCISES = {
    "next_event": Exercise(
        lambda infected, agents, links: _chance(
            _infections(infected, agents, links, agents - 1), 0.3 * infected
        ),
        "Of several clocks, each is the first to ring in proportion to its rate.",
        cases=[(3, 10, 5.0), (1, 20, 9.0), (10, 10, 4.0)],
        mistakes={
            "That is the chance of a cure.": lambda infected, agents, links: _chance(
                0.3 * infected, _infections(infected, agents, links, agents - 1)
            ),
            "Nobody links to themselves: there are N − 1 others.": (
                lambda infected, agents, links: _chance(
                    _infections(infected, agents, links, agents), 0.3 * infected
                )
            ),
            "Those are the odds. Divide by the sum of the two rates.": (
                lambda infected, agents, links: (
                    _infections(infected, agents, links, agents - 1) / (0.3 * infected)
                )
            ),
        },
    ),
    "century_town": Exercise(
        lambda: _century_town(None),
        "A few dozen people can keep a cold going for longer than any of them will live.",
        mistakes={
            "That is for Habit. Leave links out, so that agents choose.": (
                lambda: _century_town(float(equilibrium(_TOWN).links))
            ),
            "One short: that is the last town in which it takes under a century.": (
                lambda: _century_town(None) - 1
            ),
            "One too many: the town before it already passes a century.": (
                lambda: _century_town(None) + 1
            ),
        },
        tolerance=0.5,
    ),
    "first_case": Exercise(
        lambda: _TOWN.critical_links / _TOWN.utility.peak,
        "Choice makes an infection harder to end, and also harder to keep out.",
        mistakes={
            "That is for Habit, or it is the chance of an outbreak. While θ is tiny, a = W.": (
                lambda: 1 - _TOWN.critical_links / _TOWN.utility.peak
            ),
            "That is the chance that the very first event is a cure. It can end later too.": (
                lambda: _chance(0.3, 0.9)
            ),
        },
        tolerance=0.04,
    ),
}
