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


def fresh(view, values):
    """The PNG that pyplot makes of `view` at these values."""
    figure = plt.figure(figsize=style.SIZE, dpi=style.DPI)
    view._draw(*style.lay_out(figure, view._panels), **values)
    style.add_legend(figure)
    figure.savefig(png := io.BytesIO(), format="png")
    plt.close(figure)
    return png.getvalue()


def assert_same_picture(ours, theirs):
    """Only where data cross an axis line may the two differ, in which of them is on top."""
    ours, theirs = (plt.imread(io.BytesIO(png)) for png in (ours, theirs))
    differing = (np.abs(ours - theirs).max(axis=2) > 0.02).mean()
    assert differing < 0.005, f"{differing:.2%} of the pixels differ"


def drag(view, name):
    """The median times, ours and pyplot's, over stops from one end of a slider to the other."""
    control = view.controls[name]
    stops = np.linspace(control.min, control.max, STOPS)
    stops = control.base**stops if hasattr(control, "base") else stops
    ours, theirs, shown = [], [], []
    control.value = stops[-1]
    for value in stops:
        ours.append(timed(partial(setattr, control, "value", type(control.value)(value)))[0])
        assert view.error is None, view.error
        shown.append((view.values, view.png))
    for values, png in shown:
        seconds, peers = timed(partial(fresh, view, values))
        theirs.append(seconds)
        assert_same_picture(png, peers)
    view.reset()
    return np.median(ours), np.median(theirs)


def rows(names=explorers.__all__):
    """For each explorer, the slider that does worst."""
    plt.switch_backend("agg")
    for name in names:
        view = getattr(explorers, name)()
        drags = {key: drag(view, key) for key, c in view.controls.items() if hasattr(c, "min")}
        worst = max(drags, key=lambda key, drags=drags: drags[key][0] / drags[key][1])
        yield faster(f"{name}: {worst}", *drags[worst], 2 if name in SIMULATING else 10)
