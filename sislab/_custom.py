"""A utility built on a benefit function that the learner types in."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np
from scipy.optimize import brentq

from ._checks import show
from ._types import Array
from .utility import Utility, checked_cost

Function = Callable[[Any], Any]

_EXAMPLE = "such as np.sqrt or lambda a: np.log(1 + a)"


def _slope(function: Function, a: Any) -> Any:
    """A five-point derivative at a > 0, whose steps are relative and so never cross zero.

    scipy.differentiate takes milliseconds a call, and a root search makes dozens of calls.
    """
    h = 1e-3 * a
    near, far = function(a + h) - function(a - h), function(a + 2 * h) - function(a - 2 * h)
    return (8 * near - far) / (12 * h)


def _at_number(name: str, function: Function, a: float) -> float:
    """Call the learner's function on one number, and explain whatever goes wrong."""
    mend = f"Use a function of the number of links, {_EXAMPLE}."
    try:
        with np.errstate(all="ignore"):
            result = function(float(a))
    except Exception as error:
        raise ValueError(f"{name}({show(a)}) raised {error!r}. {mend}") from None
    if np.ndim(result) or np.asarray(result).dtype.kind not in "fiu":
        raise TypeError(f"{name}({show(a)}) must return a number, but got {show(result)}. {mend}")
    if not math.isfinite(result):
        raise ValueError(f"{name}({show(a)}) must be finite, but got {show(result)}. {mend}")
    return float(result)


class _Typed:
    """The learner's function, made to take floats and arrays alike."""

    def __init__(self, name: str, function: Function) -> None:
        if not callable(function):
            raise TypeError(
                f"{name} must be a function, but got {show(function)}. Pass one {_EXAMPLE}, "
                "and check the order of the arguments."
            )
        self.function, self.one = function, partial(_at_number, name, function)
        probe = np.array([[0.3, 1.0], [2.5, 7.0]])
        expected = [[self.one(a) for a in row] for row in probe]
        try:
            got = function(probe.copy())
            self.takes_arrays = got.shape == probe.shape and np.allclose(got, expected, 1e-12, 0)
        except Exception:
            self.takes_arrays = False

    def __call__(self, a: Any) -> Any:
        if isinstance(a, float):
            return self.one(a)
        with np.errstate(all="ignore"):
            if self.takes_arrays and np.isfinite(result := self.function(a.copy())).all():
                return np.asarray(result, dtype=float)
            return np.vectorize(self.one, otypes=[float])(a)


@dataclass(frozen=True, repr=False, eq=False, init=False)
class CustomUtility(Utility):
    """u(a) = b(a) − c₀a for a benefit of your own.

    Parameters
    ----------
    benefit : callable
        b(a). It must be 0 at 0, and rise with diminishing returns up to the peak of u; this is
        checked on a grid. It may take arrays, as ``np.sqrt`` does, or only numbers, as
        ``math.sqrt`` does. Its slope at 0 may be infinite.
    cost : float
        c₀, at least 0 and below b′(0).
    marginal_benefit : callable, optional
        b′(a), which is checked against `benefit`. Without it the slope is found numerically.
    """

    cost: float

    def __init__(
        self, benefit: Function, cost: float, marginal_benefit: Function | None = None
    ) -> None:
        self._b: _Typed
        self._stated: _Typed | None
        object.__setattr__(self, "_b", _Typed("benefit", benefit))
        object.__setattr__(self, "cost", checked_cost(cost))
        stated = None if marginal_benefit is None else _Typed("marginal_benefit", marginal_benefit)
        object.__setattr__(self, "_stated", stated)

        if abs(at_zero := self._b(0.0)) > 1e-12 * abs(self._b(1.0)):
            raise ValueError(
                f"benefit must be 0 with no links, but got benefit(0) = {show(at_zero)}. "
                "Subtract that from it."
            )
        self._check_concave(np.geomspace(1e-3, 1e-1, 9))
        if self._first_slope <= self.cost * (1 + 1e-9):
            raise ValueError(
                f"cost must be below {self._first_slope:.6g}, the slope of benefit at 0, or no "
                f"link is worth forming; but got {show(self.cost)}. Lower the cost, or use a "
                f"benefit that rises faster, {_EXAMPLE}."
            )
        top = self._past_peak if self._past_peak < math.inf else 1e3
        grid = np.geomspace(min(1e-3, top / 100), top, 200)
        self._check_concave(grid, falls_after=self.cost == 0)
        self._check_stated_slope(grid)
        if self.cost > 0 and self._past_peak == math.inf:
            raise ValueError(
                f"cost must in the end outweigh the slope of benefit, but got {show(self.cost)}, "
                f"which never does. Raise the cost, or use a benefit that flattens, {_EXAMPLE}."
            )

    def _items(self) -> list[tuple[str, Any]]:
        stated = self._stated and self._stated.function
        return [("benefit", self._b.function), ("cost", self.cost), ("marginal_benefit", stated)]

    def __repr__(self) -> str:
        name = getattr(self._b.function, "__name__", "benefit")
        return f"CustomUtility(benefit={name}, cost={self.cost:.4g})"

    def _check_concave(self, grid: Array, falls_after: bool = False) -> None:
        """Refuse a benefit whose chords steepen anywhere on `grid`, or never flatten."""
        values = self._b(grid)
        if falls_after:  # with free links, what lies past the benefit's own peak is never used
            keep = max(3, int(values.argmax()) + 1)
            grid, values = grid[:keep], values[:keep]
        chords = np.diff(values) / np.diff(grid)
        noise = 1e-9 * np.abs(chords).max()
        steeper = np.flatnonzero(np.diff(chords) > noise)
        if steeper.size or (grid[-1] > 1 and chords[0] - chords[-1] <= noise):
            where = grid[steeper[0] + 1] if steeper.size else 1.0
            raise ValueError(
                "benefit must be concave, each link adding less than the last, but its slope does "
                f"not fall near {where:.3g} links. Use a function {_EXAMPLE}."
            )

    def _check_stated_slope(self, grid: Array) -> None:
        if self._stated is None:
            return
        stated, found = self._stated(grid), _slope(self._b, grid)
        excess = np.abs(stated - found) - 1e-4 * np.abs(found) - 1e-9 * self._b(grid) / grid
        if (excess > 0).any():
            wrong = np.flatnonzero(excess > 0)
            k = wrong[np.abs(np.log(grid[wrong])).argmin()]
            raise ValueError(
                f"marginal_benefit must be the derivative of benefit, but at {grid[k]:.3g} links "
                f"got {stated[k]:.6g} where the slope is {found[k]:.6g}. Correct it (it leaves "
                "out the cost), or omit it."
            )

    @cached_property
    def _first_slope(self) -> float:
        """b′(0), which is infinite if the chords from 0 are still steepening at 1e-9."""
        wide, narrow = (self._b(h) / h for h in (1e-7, 1e-9))
        if narrow > 1.001 * wide > 0:
            return math.inf
        return float(2 * self._b(1e-6) / 1e-6 - self._b(2e-6) / 2e-6)

    @cached_property
    def _past_peak(self) -> float:
        """A number of links, at most four times W, at which u is falling."""
        a, best = 1e-6, 0.0
        while a < 1e60:
            try:
                value = self._value(a)
            except ValueError:
                if a < 1e2:
                    raise
                break  # a formula may overflow far beyond any use
            if value < best - 1e-12 * abs(best):
                return a
            a, best = 2 * a, max(best, value)
        return math.inf

    @cached_property
    def peak(self) -> float:
        if self._past_peak == math.inf:
            return math.inf
        low = self._past_peak
        while self._marginal(low) <= 0 and low > 1e-30:
            low /= 2
        return float(brentq(self._marginal, low, 2 * low, xtol=1e-300, rtol=1e-14))

    def _benefit(self, a: Any) -> Any:
        return self._b(a)

    def _benefit_slope(self, a: Any) -> Any:
        return _slope(self._b, a) if self._stated is None else self._stated(a)

    def _marginal(self, a: Any) -> Any:
        tiny = a < (1e-12 if self._first_slope < math.inf else 1e-300)
        if isinstance(a, float):
            return (self._first_slope if tiny else self._benefit_slope(a)) - self.cost
        return np.where(tiny, self._first_slope, self._benefit_slope(a + tiny)) - self.cost

    def _terms(self, a: Any) -> tuple[Any, Any]:
        slope = self._benefit_slope(a)
        return slope - self.cost, self._b(a) - a * slope

    def _bend(self, a: Any) -> Any:
        return _slope(lambda x: self._terms(x)[1], a)

    def _tail_elasticity(self) -> float:
        near, far = (a * self._terms(a)[0] / self._terms(a)[1] for a in (1e30, 1e60))
        return float(far) if far > 0.99 * near > 0 else 0.0  # if still falling, it falls to 0
