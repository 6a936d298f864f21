"""Lesson 06: efficiency, the price of anarchy and the tax."""

import numpy as np
from matplotlib.axes import Axes

from .. import welfare
from ..figures import style
from ..figures.style import FIXED, GOLD, INK, OPTIMAL, PURPLE, SKY, STRATEGIC
from ..fixed import steady_state
from ..model import Model
from ..strategic import equilibrium
from ..utility import PowerUtility
from ._controls import Slider
from ._engine import explorer
from ._sliders import DELTA, LINKS

_PER_HEAD = "utility per head"


@explorer(links=LINKS, delta=DELTA)
def efficiency(left: Axes, right: Axes, links: float, delta: float) -> str:
    """A healthy day's utility and the healthy share, and their product, against links."""
    model = Model(delta=delta)
    grid = np.union1d(np.linspace(0, 10, 151), [min(model.critical_links, 10)])
    theta, value = float(steady_state(model, links)), welfare.efficiency(model, links)
    style.curve(left, grid, model.utility(grid), PURPLE, "u(a)")
    style.curve(left, grid, 1 - steady_state(model, grid), SKY, "healthy share", linestyle="--")
    style.dot(left, [links, links], [model.utility(links), 1 - theta], INK, "your decree")
    style.frame(left, "Two factors", (style.LINKS, 0, 10), ("utility, or share", 0, 1.7))

    chosen = equilibrium(model).links
    selfish = welfare.efficiency(model, chosen)
    style.curve(right, grid, welfare.efficiency(model, grid), FIXED, "E(a)")
    style.dot(right, links, value, INK)
    style.dot(right, chosen, selfish, STRATEGIC, "equilibrium", marker="*")
    style.frame(right, "Their product, efficiency", (style.LINKS, 0, 10), (_PER_HEAD, 0, 1.7))
    fate = f"θ = {theta:.3f}"
    if theta == 0:
        style.dies_out(right, y=0.99)
        fate = "the infection dies out"
    return (
        f"With {links:.1f} links each, {fate}, and efficiency is {value:.3f}. "
        f"Left to themselves, agents keep {chosen:.2f} links and get {selfish:.3f}."
    )


@explorer(
    exponent=Slider("p, shape of the benefit", 0.0, 0.6, 0.0, 0.01),
    delta=Slider("δ, curing rate", 0.1, 0.4, 0.3, 0.01),
)
def anarchy(left: Axes, right: Axes, exponent: float, delta: float) -> str:
    """The equilibrium on one side of a†, and the price of anarchy on the same side of κ."""
    model = Model(delta=delta, utility=PowerUtility(exponent))
    u, bounds, chosen = model.utility, welfare.anarchy_bounds(model), equilibrium(model).links
    rising = np.linspace(0, min(0.97 * u.peak, 14), 80)
    valley = model.critical_links + np.geomspace(0.02, 14, 80)
    style.curve(left, rising, u(rising) / u.marginal(rising), PURPLE, "tastes: u/u′")
    heights = valley * (model.beta * valley + model.rho) / (model.beta * valley - delta)
    style.curve(left, valley, heights, SKY, "disease: h(a)")
    style.upright(left, float(bounds.a_dagger), "a†")
    style.dot(left, chosen, u(chosen) / u.marginal(chosen), STRATEGIC, marker="*")
    style.frame(left, "Which side of a†?", (style.LINKS, 0, 14), ("each side's value", 0, 36))

    deltas = np.linspace(0.1, 0.4, 31)
    swept, price = model.replace(delta=deltas), welfare.price_of_anarchy(model)
    limits = welfare.anarchy_bounds(swept)
    style.curve(right, deltas, welfare.price_of_anarchy(swept), STRATEGIC, "price of anarchy")
    style.curve(right, deltas, limits.kappa, GOLD, "κ", linestyle="--")
    style.dot(right, delta, price, STRATEGIC, "this equilibrium", marker="*")
    style.frame(right, "Which side of κ?", ("curing rate δ", 0.09, 0.41), ("ratio", 1, 1.9))
    sides = ("left of", "below") if bounds.margin < 0 else ("right of", "above")
    return (
        f"The equilibrium, {chosen:.2f}, is {sides[0]} a† = {bounds.a_dagger:.2f}, so the price of "
        f"anarchy, {price:.3f}, is {sides[1]} κ = {bounds.kappa:.3f}. The ceiling is "
        f"{bounds.ceiling:.2f}. (The left-hand curves run on above the frame.)"
    )


@explorer(
    tax=Slider("τ, tax per link", 0.0, 0.5, 0.05, 0.01),
    delta=Slider("δ, curing rate", 0.1, 0.8, 0.3, 0.01),
)
def link_tax(left: Axes, right: Axes, tax: float, delta: float) -> str:
    """The equilibrium's links and its efficiency, against a tax on links."""
    model = Model(delta=delta)
    u, best, here = (
        model.utility,
        welfare.social_optimum(model),
        welfare.taxed_equilibrium(model, tax),
    )
    # The tax that leads to given links is explicit, which saves solving for each tax.
    links = np.union1d(np.linspace(0.6, equilibrium(model).links, 120), [best.links])
    risk, marginal = model.beta * steady_state(model, links), u.marginal(links)
    taxes = marginal - risk * (u(links) - links * marginal) / (model.rho + delta)
    value = welfare.efficiency(model, here.links)
    style.curve(left, taxes, links, STRATEGIC, "equilibrium")
    style.level(left, float(best.links), "social optimum", OPTIMAL)
    style.dot(left, tax, here.links, INK, "this tax")
    style.curve(right, taxes, welfare.efficiency(model, links), STRATEGIC)
    style.level(right, float(best.efficiency), color=OPTIMAL)
    style.dot(right, tax, value, INK)
    style.frame(left, "Links", ("tax per link τ", 0, 0.5), (style.LINKS, 0, 9))
    style.frame(right, "Efficiency", ("tax per link τ", 0, 0.5), (_PER_HEAD, 0, 1.5))
    fate = f"θ = {here.theta:.3f}"
    if here.theta == 0:
        style.dies_out(right, y=0.15)
        fate = "the infection dies out"
    return (
        f"With a tax of {tax:.2f}, agents keep {here.links:.2f} links and {fate}. "
        f"Efficiency is {value:.3f}, out of a possible {best.efficiency:.3f}."
    )
