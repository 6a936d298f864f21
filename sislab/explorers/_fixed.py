"""Lesson 02: the epidemic when links are fixed."""

import numpy as np
from matplotlib.axes import Axes

from ..dynamics import trajectory
from ..figures import style
from ..figures.style import FIXED, GOLD, INK, SKY
from ..fixed import critical_spreading_rate, steady_state
from ..model import Model
from ._engine import explorer
from ._sliders import BETA, DELTA, LINKS, THETA0


@explorer(links=LINKS, theta0=THETA0, delta=DELTA)
def fixed_paths(left: Axes, right: Axes, links: float, theta0: float, delta: float) -> str:
    """The flows into and out of infection, and the path that the infected share takes."""
    model = Model(delta=delta)
    shares, limit = np.linspace(0, 1, 101), float(steady_state(model, links))
    infections = model.beta * links * shares * (1 - shares)
    style.curve(left, shares, infections, GOLD, "new infections")
    style.curve(left, shares, delta * shares, SKY, "cures", linestyle="--")
    style.dot(left, limit, delta * limit, INK, "where θ ends")
    style.frame(left, "Two flows", (style.THETA, 0, 1), ("share per day", 0, 0.32))

    path = trajectory(model, theta0, np.linspace(0, 60, 241), links)
    style.curve(right, path.times, path.theta, FIXED, "the path of θ")
    style.level(right, limit)
    style.dot(right, 60, limit, INK)
    style.frame(right, "The result", ("day", 0, 60), (style.THETA, 0, 1.02))
    off_scale = " (The line of cures runs on above the frame.)" if delta > 0.32 else ""
    if limit == 0:
        style.dies_out(right)
        return f"Cures outrun infections at every θ above 0, so the infection dies out.{off_scale}"
    return (
        f"The flows balance at θ = {limit:.3f}, and the path from {theta0:.2f} settles there."
        f"{off_scale}"
    )


@explorer(links=LINKS, beta=BETA, delta=DELTA)
def threshold(left: Axes, right: Axes, links: float, beta: float, delta: float) -> str:
    """The long-run infected share against the number of links, and against β/δ."""
    model = Model(beta, delta)
    critical, theta = float(model.critical_links), float(steady_state(model, links))
    grid = np.union1d(np.linspace(0, 10, 201), [min(critical, 10)])
    style.band(left, 0, critical, style.OPTIMAL, "dies out here")
    style.curve(left, grid, steady_state(model, grid), FIXED, "long-run θ")
    style.dot(left, links, theta, INK, "this setting")
    style.frame(left, "Changing the links", (style.LINKS, 0, 10), (style.THETA, 0, 1))

    top, tipping = style.ceiling(beta / delta, 1, 6), float(critical_spreading_rate(links))
    ratios = np.union1d(np.linspace(1e-3, top, 201), [min(tipping, top)])
    style.band(right, 0, min(tipping, top), style.OPTIMAL)
    style.curve(right, ratios, steady_state(Model(beta=ratios, delta=1), links), FIXED)
    style.dot(right, beta / delta, theta, INK)
    style.frame(right, "Changing the disease", ("spreading rate β/δ", 0, top), (style.THETA, 0, 1))

    facts = f"The threshold is {critical:.2f} links, and R₀ = {links / critical:.2f}"
    if theta == 0:
        style.dies_out(left, x=0.6)
        return f"{facts}. With {links:.1f} links the infection dies out."
    return f"{facts}. With {links:.1f} links the infection persists, at θ = {theta:.3f}."
