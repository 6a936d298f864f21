"""Lesson 04: agents who watch the epidemic."""

import numpy as np
from matplotlib.axes import Axes

from ..dynamics import convergence_time, growth_rate, trajectory
from ..figures import style
from ..figures.style import FIXED, GOLD, INK, PURPLE, STRATEGIC
from ..model import Model
from ..strategic import equilibrium
from ._controls import Slider
from ._engine import explorer
from ._sliders import DELTA, THETA0


@explorer(theta0=THETA0, delta=DELTA)
def dynamics(left: Axes, right: Axes, theta0: float, delta: float) -> str:
    """The speed of the epidemic at each θ, and its path, for observing and conjecturing agents."""
    model, shares = Model(delta=delta), np.linspace(0, 1, 81) ** 2
    balance, days = equilibrium(model), np.linspace(0, 1, 121) ** 2 * 50
    style.level(left, 0, dashes="-")
    on_day_ten, lowest = [], 0.0
    floor = -10 if theta0 <= 0.6 else -32  # a large outbreak needs the far end of the phase line
    for links, color, dashes, label in (
        (float(balance.links), FIXED, "-", "conjecturing: always the CE's links"),
        (None, STRATEGIC, "--", "observing: a*(θ) each day"),
    ):
        speed = 100 * shares * growth_rate(model, shares, links)
        lowest = min(lowest, speed.min())
        style.curve(left, shares, speed, color, label, linestyle=dashes)
        path = trajectory(model, theta0, days, links)
        style.curve(right, days, path.theta, color, linestyle=dashes)
        on_day_ten.append(np.interp(10, days, path.theta))
    style.dot(left, balance.theta, 0, INK, "equilibrium", marker="*")
    style.level(right, float(balance.theta))
    style.frame(left, "The phase line", (style.THETA, 0, 1), ("dθ/dt, % of town a day", floor, 6))
    style.frame(right, "The paths", (style.DAY, 0, 50), (style.THETA, 0, 1.02))

    fate = f"Both settle at {balance.theta:.3f}."
    if balance.theta == 0:
        style.dies_out(right)
        fate = "In both the infection dies out."
    cut = " (At high θ the speeds fall below the frame.)" if lowest < floor else ""
    return (
        f"On day 10, θ is {on_day_ten[1]:.2f} if agents observe and {on_day_ten[0]:.2f} if they "
        f"conjecture. {fate}{cut}"
    )


@explorer(
    theta0=Slider("θ⁰, infected at the start", 0.01, 1.0, 0.9, 0.01),
    epsilon=Slider("ε, what counts as near", 0.001, 0.1, 0.05, 0.001),
)
def convergence(left: Axes, right: Axes, theta0: float, epsilon: float) -> str:
    """The path of ln θ between its fastest and slowest pace, and the three arrival times."""
    model = Model()
    target, time = float(equilibrium(model).theta), convergence_time(model, theta0, epsilon)
    path = trajectory(model, theta0, np.linspace(0, 1, 121) ** 2 * 40)
    start, goal = np.log([theta0, target + np.copysign(epsilon, theta0 - target)])
    style.curve(left, path.times, np.log(path.theta), STRATEGIC, "the true path")
    style.level(left, goal, "within ε")
    arrivals = (float(time.lower), float(time.upper))
    for end, color, label in zip(arrivals, (PURPLE, GOLD), ("first", "last"), strict=True):
        heights = [start, goal if end else start]
        style.curve(left, [0, end], heights, color, f"at its {label} pace", linestyle="--")
    low = -style.ceiling(-min(start, goal), 1.5, 4.8)
    style.frame(left, "Three ways to arrive", (style.DAY, 0, 40), ("ln θ", low, 0.05))

    for k, (days, color) in enumerate(zip(time, (PURPLE, STRATEGIC, GOLD), strict=True)):
        style.bars(right, k, days, color)
    right.set_xticks([0, 1, 2], ["lower bound", "exact T", "upper bound"])
    style.frame(right, "How long each takes", ("", -0.6, 2.6), ("days", 0, 60))
    if time.exact == 0:
        style.note(right, "there already")
        return f"θ⁰ is within {epsilon:.3f} of the equilibrium's {target:.3f} already, so T = 0."
    if time.upper > 60:
        style.note(right, f"{time.upper:,.0f} ↑", x=0.69, y=0.99)
    cut = " The upper bound runs out of the frame." if time.upper > 40 else ""
    return (
        f"From {theta0:.2f}, θ comes within {epsilon:.3f} of the equilibrium after "
        f"T = {time.exact:.1f} days. The bounds are {time.lower:.1f} and {time.upper:.1f}.{cut}"
    )
