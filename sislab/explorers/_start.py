"""Lesson 00: fixed against strategic agents."""

import numpy as np
from matplotlib.axes import Axes

from ..dynamics import trajectory
from ..figures import style
from ..figures.style import FIXED, STRATEGIC
from ..fixed import steady_state
from ..model import Model
from ..strategic import equilibrium
from ._controls import Slider
from ._engine import explorer


@explorer(delta=Slider("δ, curing rate after day 0", 0.3, 1.0, 0.35, 0.01))
def teaser(left: Axes, right: Axes, delta: float) -> str:
    """Infection and contacts in two towns, one fixed and one strategic, as cures get faster."""
    before, after = equilibrium(Model()), Model(delta=delta)
    habit, start = float(before.links), float(before.theta)
    times = np.concatenate([[0], np.geomspace(0.05, 60, 120)])
    for links, color, dashes, label in (
        (habit, FIXED, "-", "Habit: contacts are fixed"),
        (None, STRATEGIC, "--", "Choice: contacts are chosen"),
    ):
        path = trajectory(after, start, times, links)
        days = np.append([-10, 0], times)
        style.curve(left, days, np.append([start] * 2, path.theta), color, label, linestyle=dashes)
        style.curve(right, days, np.append([habit] * 2, path.links), color, linestyle=dashes)
    style.upright(left, 0, "the treatment arrives")
    style.upright(right, 0)
    style.frame(left, "How many are ill?", ("day", -10, 60), ("infected share", 0, 0.42))
    style.frame(right, "How many contacts do they keep?", ("day", -10, 60), ("contacts", 0, 10))

    fixed, chosen = steady_state(after, habit), equilibrium(after)
    if fixed == 0:
        where = "both towns" if chosen.theta == 0 else "Habit"
        style.dies_out(left, y=0.98, text=f"dies out in {where}")
    return (
        f"An illness lasts {1 / delta:.1f} days. In Habit, with {habit:.1f} contacts each, "
        f"{_fate(fixed)}. In Choice, with {chosen.links:.1f}, {_fate(chosen.theta)}."
    )


def _fate(theta: object) -> str:
    return f"it settles at {theta:.1%} infected" if theta else "it dies out"
