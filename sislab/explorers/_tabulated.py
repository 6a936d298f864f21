"""Best responses read from a table, which is quick enough for a slider.

The θ at which a given a is best has a formula, so the table takes almost no solving. What is read
from it agrees with the library to about five digits.
"""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import odeint

from .._core.records import Array
from ..model import Model
from ..strategic import best_response, tolerated_theta

_ROWS = 4001


@lru_cache(maxsize=8)
def responses(model: Model, points: int = 100) -> tuple[Array, Array]:
    """The curve (θ, a*(θ)) for θ from 0 to 1."""
    links = np.linspace(model.utility.peak, float(best_response(model, 1.0)), points)
    return tolerated_theta(model, links), links


def chosen(model: Model, theta: ArrayLike) -> Any:
    """a*(θ), as from `best_response`."""
    return np.interp(np.asarray(theta, float), *responses(model, _ROWS))


def path(model: Model, theta0: float, days: Array) -> Array:
    """θ on each of `days`, from day 0, among agents who choose: as from `trajectory`."""
    shares, links = responses(model, _ROWS)
    growth = (1 - shares) * model.beta * links - model.delta

    def slope(log_theta: Array, _: float) -> Any:
        return np.interp(math.exp(log_theta[0]), shares, growth)

    return np.exp(odeint(slope, [math.log(theta0)], days, rtol=1e-9, atol=1e-7)[:, 0])
