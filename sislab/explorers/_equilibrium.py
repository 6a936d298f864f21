"""Lesson 03: the best response and the conjectural equilibrium."""

import numpy as np
from matplotlib.axes import Axes

from .. import strategic
from ..figures import style
from ..figures.style import FIXED, GUIDE, INK, PURPLE, STRATEGIC
from ..fixed import steady_state
from ..model import Model
from ..utility import LogUtility
from ._controls import Choice, Slider
from ._engine import explorer
from ._sliders import BETA, COST, DELTA, RHO, THETA

_SHARES = np.linspace(0, 1, 101) ** 2  # closer together near 0, where a*(θ) is steep
_BELIEF = Slider("θ, believed infected share", 0.0, 1.0, 0.1, 0.01)


@explorer(theta=THETA, delta=DELTA)
def best_response(left: Axes, right: Axes, theta: float, delta: float) -> str:
    """One agent's long-run utility against their links, and its peak for every infected share."""
    model, links = Model(delta=delta), np.linspace(0, 12, 121)
    best = float(strategic.best_response(model, theta))
    value = strategic.long_run_utility(model, best, theta).healthy
    for share, color, dashes, label in (
        (0, GUIDE, "--", "with no risk"),
        (theta, PURPLE, "-", "at this θ"),
    ):
        values = strategic.long_run_utility(model, links, share).healthy
        style.curve(left, links, values, color, f"$U_H$ {label}", linestyle=dashes)
    style.dot(left, best, value, INK, "best choice")
    style.frame(left, "The value of each choice", ("own links a", 0, 12), ("$U_H$", 0, 30))

    responses = strategic.best_response(model, _SHARES)
    style.curve(right, _SHARES, responses, STRATEGIC, "best response a*(θ)")
    style.dot(right, theta, best, INK)
    style.frame(right, "The best choice for each θ", (style.THETA, 0, 1), (style.LINKS, 0, 10))
    return (
        f"With {theta:.0%} infected, the best choice is {best:.2f} links, worth {value:.2f}. "
        f"With no risk it would be W = {model.utility.peak:.0f}."
    )


@explorer(panels=1, belief=_BELIEF, beta=BETA, delta=DELTA)
def equilibrium(ax: Axes, belief: float, beta: float, delta: float) -> str:
    """What agents choose for each θ, the θ that each choice causes, and where the two cross."""
    model = Model(beta, delta)
    links = np.union1d(np.linspace(0, 10, 101) ** 2 / 10, [min(model.critical_links, 10)])
    chosen = float(strategic.best_response(model, belief))
    caused, balance = float(steady_state(model, chosen)), strategic.equilibrium(model)
    responses = strategic.best_response(model, _SHARES)
    style.curve(ax, _SHARES, responses, STRATEGIC, "people: links chosen, given θ")
    style.curve(ax, steady_state(model, links), links, FIXED, "disease: θ caused, given links")
    steps = [belief, belief, caused], [0, chosen, chosen]
    style.curve(ax, *steps, GUIDE, "belief → choice → outcome", linestyle="--", linewidth=1.7)
    style.dot(ax, caused, chosen, GUIDE, "outcome of this belief", marker="s")
    style.dot(ax, balance.theta, balance.links, INK, "equilibrium", marker="*")
    style.frame(ax, "Which belief comes true?", (style.THETA, -0.02, 1), (style.LINKS, 0, 10))

    story = f"Believing θ = {belief:.2f}, agents keep {chosen:.2f} links"
    story += f", which causes θ = {caused:.2f}."
    if balance.theta == 0:
        style.dies_out(ax, y=0.15)
        return (
            f"{story} In equilibrium they keep W = {balance.links:.2f} and the infection dies out."
        )
    return f"{story} The equilibrium is a = {balance.links:.2f}, θ = {balance.theta:.3f}."


_SWEEPS = {
    "δ, curing rate": "delta",
    "β, infection rate per link": "beta",
    "ρ, discount rate": "rho",
}


@explorer(
    across=Choice("on the horizontal axis", list(_SWEEPS)),
    delta=DELTA,
    beta=BETA,
    rho=RHO,
    cost=COST,
)
def comparative_statics(
    left: Axes, right: Axes, across: str, delta: float, beta: float, rho: float, cost: float
) -> str:
    """The equilibrium's links and infected share, as one parameter runs through its range."""
    model, name = Model(beta, delta, rho, LogUtility(cost)), _SWEEPS[across]
    slider = {"delta": DELTA, "beta": BETA, "rho": RHO}[name]
    grid, now = np.linspace(slider.low, slider.high, 200), getattr(model, name)
    swept = model.replace(**{name: grid})
    curves, here = strategic.equilibrium(swept), strategic.equilibrium(model)
    critical = np.broadcast_to(swept.critical_links, grid.shape)
    style.curve(left, grid, curves.links, STRATEGIC, "equilibrium")
    style.curve(left, grid, critical, GUIDE, style.THRESHOLD, linestyle=":")
    style.level(left, model.utility.peak, "peak W")
    style.dot(left, now, here.links, INK, "this setting")
    style.curve(right, grid, curves.theta, STRATEGIC)
    style.dot(right, now, here.theta, INK)
    style.frame(left, "Links in equilibrium", (across, 0, slider.high), (style.LINKS, 0, 14))
    style.frame(right, "Infection in equilibrium", (across, 0, slider.high), (style.THETA, 0, 1))

    facts = f"Agents keep {here.links:.2f} links, and the threshold is {model.critical_links:.2f}"
    off_scale = " (The threshold's line runs above the frame.)" if critical.max() > 14 else ""
    if here.theta == 0:
        style.dies_out(right)
        return f"{facts}. They want no more than that, so the infection dies out.{off_scale}"
    return f"{facts}. The infection persists, at θ = {here.theta:.3f}.{off_scale}"
