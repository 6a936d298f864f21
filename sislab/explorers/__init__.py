"""Pictures that follow sliders.

Each name in ``__all__`` makes one of the course's explorers. Call it with no argument, or with
starting values for its controls, as in ``explorers.equilibrium(delta=0.6)``. To make an explorer
of your own, use `Explorer`, `Slider` and `Choice`.
"""

from ._controls import Choice as Choice
from ._controls import Slider as Slider
from ._dynamics import convergence, dynamics
from ._engine import Explorer as Explorer
from ._equilibrium import best_response, comparative_statics, equilibrium
from ._finite import extinction_time, sample_paths
from ._fixed import fixed_paths, threshold
from ._heterogeneous import equilibrium_by_type, threshold_line
from ._model import future_value, link_utility
from ._network import contact_graph
from ._protection import protection, risk_compensation, wrong_policy
from ._start import teaser
from ._welfare import anarchy, efficiency, link_tax

__all__ = [  # noqa: RUF022 (in the order of the course)
    "teaser",
    "link_utility",
    "future_value",
    "fixed_paths",
    "threshold",
    "best_response",
    "equilibrium",
    "comparative_statics",
    "dynamics",
    "convergence",
    "risk_compensation",
    "protection",
    "efficiency",
    "anarchy",
    "link_tax",
    "threshold_line",
    "equilibrium_by_type",
    "wrong_policy",
    "sample_paths",
    "extinction_time",
    "contact_graph",
]
