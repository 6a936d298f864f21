"""Descriptions of an explorer's controls. Each explorer builds its own widgets from them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets

from .. import _checks


@dataclass(frozen=True)
class Slider:
    """A slider for one number.

    Parameters
    ----------
    label : str
        The symbol and its meaning, such as ``"β, infection rate"``.
    low, high : float
        The ends.
    value : float
        Where it starts, and where the reset button returns it.
    step : float, optional
        The size of one move: by default a hundredth of the range. If it and the three numbers
        above are ints, the slider gives ints. With `log`, it is counted in powers of ten.
    log : bool
        Whether equal moves multiply the value, for a range that spans powers of ten.
    """

    label: str
    low: float
    high: float
    value: float
    step: float | None = None
    log: bool = False

    def __post_init__(self) -> None:
        _checks.instance("label", self.label, str, '"β, infection rate"')
        least = 1e-300 if self.log else -1e300
        low = _between("low", self.low, least, 1e300)
        _between("high", self.high, math.nextafter(low, math.inf), 1e300)
        self.checked("value", self.value)
        if self.step is not None:
            _between("step", self.step, 1e-300, 1e300)

    def checked(self, name: str, value: object) -> float:
        """`value`, if the slider can take it."""
        return _between(name, value, self.low, self.high)

    def widget(self) -> Any:
        """A new ipywidget."""
        if self.log:
            low, high = math.log10(self.low), math.log10(self.high)
            step = self.step or (high - low) / 100
            form = ",.0f" if self.low >= 10 else ".3g"
            return widgets.FloatLogSlider(
                self.value, min=low, max=high, step=step, readout_format=form
            )
        step = self.step or (self.high - self.low) / 100
        if all(isinstance(x, int) for x in (self.low, self.high, self.value, step)):
            return widgets.IntSlider(self.value, min=self.low, max=self.high, step=step)
        decimals = next((n for n in range(6) if math.isclose(round(step, n), step)), 6)
        form = f".{min(decimals, max(0, 2 - math.floor(math.log10(step))))}f"
        return widgets.FloatSlider(
            self.value, min=self.low, max=self.high, step=step, readout_format=form
        )


def _between(name: str, value: object, low: float, high: float) -> float:
    least = "above 0" if 0 < low <= 1e-300 else f"at least {low:g}"
    ends = [least] * (low > -1e300) + [f"at most {high:g}"] * (high < 1e300)
    rule = f"must be {' and '.join(ends) or 'finite'}"
    mend = "Keep within the slider's ends, which run from low to high."
    return _checks.single(name, _checks.within(name, value, low, high, rule, lambda _: mend))


@dataclass(frozen=True)
class Choice:
    """A menu, which starts on its first option.

    Parameters
    ----------
    label : str
        What is being chosen.
    options : list of str
        The entries. The drawing function receives the one that is chosen.
    """

    label: str
    options: Sequence[str]

    def __post_init__(self) -> None:
        _checks.instance("label", self.label, str, '"graph"')
        options = self.options
        if isinstance(options, str) or not hasattr(options, "__len__") or not len(options):
            raise TypeError(
                f"options must be a list of entries, but got {_checks.show(options)}. "
                'Write it as in ["fixed", "strategic"].'
            )
        object.__setattr__(self, "options", tuple(options))

    @property
    def value(self) -> str:
        """The first option."""
        return self.options[0]

    def checked(self, name: str, value: object) -> object:
        """`value`, if it is on the menu."""
        if value not in self.options:
            raise ValueError(
                f"{name} must be on the menu, but got {_checks.show(value)}. "
                f"Choose from {list(self.options)}."
            )
        return value

    def widget(self) -> Any:
        """A new ipywidget."""
        return widgets.Dropdown(options=self.options)
