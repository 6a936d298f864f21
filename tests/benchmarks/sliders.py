"""A slider's move in each explorer, beside the same view drawn as a fresh pyplot figure."""

import io
from functools import partial

import matplotlib.pyplot as plt
import numpy as np

from sislab import explorers
from sislab.figures import style

from .measure import faster, timed

SIMULATING = {"sample_paths", "contact_graph"}
STOPS = 15


def fresh(view):
    """The PNG that pyplot makes of what `view` shows."""
    figure = plt.figure(figsize=style.SIZE, dpi=style.DPI)
    view._draw(*style.lay_out(figure, view._panels), **view.values)
    style.add_legend(figure)
    figure.savefig(png := io.BytesIO(), format="png")
    plt.close(figure)
    return png.getvalue()


def assert_same_picture(ours, theirs):
    """Only where data cross an axis line may the two differ, in which of them is on top."""
    ours, theirs = (plt.imread(io.BytesIO(png)) for png in (ours, theirs))
    differing = (np.abs(ours - theirs).max(axis=2) > 0.02).mean()
    assert differing < 0.005, f"{differing:.2%} of the pixels differ"


def drag(view, control):
    """The median times, ours and pyplot's, over stops from one end of a slider to the other."""
    stops = np.linspace(control.min, control.max, STOPS)
    seconds = []
    for value in control.base**stops if hasattr(control, "base") else stops:
        if type(control.value)(value) != control.value:
            ours, _ = timed(partial(setattr, control, "value", type(control.value)(value)))
            theirs, png = timed(partial(fresh, view))
            assert view.error is None, view.error
            assert_same_picture(view.png, png)
            seconds.append((ours, theirs))
    view.reset()
    return np.median(seconds, axis=0)


def rows(names=explorers.__all__):
    """For each explorer, the slider that does worst."""
    plt.switch_backend("agg")
    for name in names:
        view = getattr(explorers, name)()
        drags = {key: drag(view, c) for key, c in view.controls.items() if hasattr(c, "min")}
        worst = max(drags, key=lambda key, drags=drags: drags[key][0] / drags[key][1])
        yield faster(f"{name}: {worst}", *drags[worst], 2 if name in SIMULATING else 10)
