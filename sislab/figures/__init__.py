"""The seven figures of the paper's Section VII, redrawn from its descriptions.

Each function takes a model, by default the paper's, and returns a matplotlib figure that pyplot
does not track. Save one for a slide with ``figure.savefig("name.png", dpi=200)``, or as PDF or SVG.
The paper does not list the values behind its curves, so those are our own choice.
"""

from ._paper import (
    efficiency,
    efficiency_loss,
    fixed_protection,
    fixed_steady_state,
    strategic_protection,
    strategic_steady_state,
    wrong_policy,
)

__all__ = [  # noqa: RUF022 (in the paper's order)
    "fixed_steady_state",
    "strategic_steady_state",
    "fixed_protection",
    "strategic_protection",
    "wrong_policy",
    "efficiency",
    "efficiency_loss",
]
