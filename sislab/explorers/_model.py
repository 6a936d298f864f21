"""Lesson 01: what links are worth, and what falling ill costs."""

import numpy as np
from matplotlib.axes import Axes

from ..figures import style
from ..figures.style import GOLD, GUIDE, INK, PURPLE, SKY
from ..model import Model
from ..strategic import long_run_utility
from ..utility import PowerUtility
from ._controls import Slider
from ._engine import explorer
from ._sliders import DELTA, LINKS, THETA


@explorer(
    cost=Slider("c₀, cost per link", 0.1, 0.5, 0.1, 0.01),
    exponent=Slider("p, shape of the benefit", -1.0, 0.25, 0.0, 0.05),
)
def link_utility(left: Axes, right: Axes, cost: float, exponent: float) -> str:
    """The benefit and the cost of links, and the utility that is their difference."""
    u = PowerUtility(exponent, cost)
    links, peak = np.linspace(0, 25, 251), u.peak
    style.curve(left, links, u.benefit(links), PURPLE, "benefit b(a)")
    style.curve(left, links, cost * links, GOLD, "cost $c_0 a$", linestyle="--")
    style.curve(left, [peak, peak], [cost * peak, float(u.benefit(peak))], INK, linewidth=1.7)
    style.curve(right, links, u(links), INK, "utility u(a), the gap")
    style.dot(right, peak, u(peak), INK, "peak W")
    style.level(right, 0, dashes="-")
    style.frame(left, "Benefit and cost", (style.LINKS, 0, 25), ("per day", 0, 5.5))
    style.frame(right, "Benefit minus cost", (style.LINKS, 0, 25), ("utility per day", -1, 3))
    off_scale = " (Far past W, a line leaves the frame.)" if u(25) < -1 or cost * 25 > 5.5 else ""
    return (
        f"The gap is widest at W = {peak:.1f} links, where utility is {u(peak):.2f} a day. "
        f"Past W, a link costs more than it brings.{off_scale}"
    )


@explorer(
    theta=THETA, links=LINKS, delta=DELTA, rho=Slider("ρ, discount rate", 0.04, 0.5, 0.05, 0.01)
)
def future_value(
    left: Axes, right: Axes, theta: float, links: float, delta: float, rho: float
) -> str:
    """Expected utility day by day, discounted, and the long-run utilities that it adds up to."""
    model = Model(delta=delta, rho=rho)
    flow, risk = float(model.utility(links)), float(model.beta * theta * links)
    days = np.concatenate([[0], np.geomspace(0.05, 60, 100)])
    safe = flow * np.exp(-rho * days)
    settled, fading = delta / (delta + risk), np.exp(-(risk + delta) * days)
    style.curve(left, days, safe, GUIDE, "never ill", linestyle="--")
    style.curve(left, days, safe * (settled + (1 - settled) * fading), PURPLE, "healthy today")
    style.curve(left, days, safe * settled * (1 - fading), SKY, "infected today")
    style.frame(left, "Each day, valued today", ("days ahead", 0, 60), ("expected utility", 0, 1.5))

    healthy, infected = long_run_utility(model, links, theta)
    for k, (area, color) in enumerate([(flow / rho, GUIDE), (healthy, PURPLE), (infected, SKY)]):
        style.bars(right, k, area, color)
    right.set_xticks([0, 1, 2], ["u/ρ", "$U_H$", "$U_I$"])
    style.frame(right, "The area under each curve", ("", -0.6, 2.6), ("long-run utility", 0, 36))
    if links == 0:
        return "With no links there is no risk and no utility: every future is worth 0."
    return (
        f"A life with no illness is worth {flow / rho:.2f}. With the risk it is worth "
        f"{healthy:.2f} if healthy today and {infected:.2f} if infected. Falling ill costs "
        f"{healthy - infected:.2f}: {1 - infected / healthy:.0%} of the whole future."
    )
