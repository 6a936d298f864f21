"""Exact runs of an epidemic on a graph, by thinning.

Cures and contacts are proposed at rates that are at least the true ones, whatever the state, so
numpy can draw thousands of these trials at once. A short Python loop then keeps those that do
happen: a cure if its node is infected, a contact if it joins a healthy node to an infected one.
Where nearly every trial fails, events are drawn one by one from the true rates instead. Both ways
are exact, and exponential clocks have no memory, so a run may change between them at any event.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from .._core.records import Array
from .behaviours import ANYONE, NOBODY, Behaviour, Choice
from .ensemble import Ensemble, Report, part_of, stream
from .graph import Mask

#: A stretch of a run: its events' times, nodes and changes (+1 or −1), and the time at its end.
Stretch: TypeAlias = tuple[Array, Any, Any, float]

_FIRST_BLOCK, _LARGEST_BLOCK = 256, 16384


@dataclass(frozen=True, eq=False)
class Contagion:
    """An epidemic on a graph, which starts from `start` nodes drawn from `candidates`."""

    behaviour: Behaviour
    beta: float
    delta: float
    candidates: Any
    start: int
    times: Array
    seed: np.random.SeedSequence

    def __call__(self, runs: range, report: Report) -> Ensemble:
        theta, extinction = np.empty((len(runs), self.times.size)), np.empty(len(runs))
        events = 0
        for k, run in enumerate(runs):
            theta[k], count, extinction[k] = self.record(run, part_of(report, k, 1, len(runs)))
            events += count
        return Ensemble(self.times, theta, events, extinction)

    def record(
        self, run: int, report: Report, states: Mask | None = None
    ) -> tuple[Array, int, float]:
        """One run's θ, number of events and extinction time. It also fills in blank `states`."""
        rng, times, size = stream(self.seed, run), self.times, self.behaviour.count.size
        first = self.candidates
        if self.start < first.size:
            first = rng.choice(first, self.start, replace=False)
        counts = np.zeros(times.size)
        infected, events, last, done = self.start, 0, 0.0, 0
        if states is not None:
            states[0, first] = True
        for when, nodes, changes, now in self._stretches(first, rng):
            levels = np.concatenate([[infected], changes]).cumsum()
            upto = int(times.searchsorted(now))
            counts[done:upto] = levels[when.searchsorted(times[done:upto], side="right")]
            if states is not None:
                np.logical_xor.at(states, (times.searchsorted(when), nodes), True)
            if when.size:
                infected, events, last = levels[-1], events + when.size, float(when[-1])
            done = upto
            report(min(1.0, now / (times[-1] or 1)))
        if states is not None:
            np.logical_xor.accumulate(states, out=states)  # from changes to states
        return counts / size, events, np.inf if infected else last

    def trial_rate(self, infected: int) -> float:
        """Trials per unit of time."""
        return self._cure_rate + self._contact_rate * self.behaviour.bound(infected)[0]

    @cached_property
    def direct_cost(self) -> float:
        """About how many trials take as long as one event drawn from the true rates."""
        matrix = self.behaviour.matrix
        return float(400 + matrix.shape[0] / 6 + matrix.nnz / 50)

    @cached_property
    def _cure_rate(self) -> float:
        return self.delta * self.behaviour.count.size

    @cached_property
    def _contact_rate(self) -> float:
        tickets, _, worth = self._lottery
        return float(self.beta * tickets.size * worth)

    @cached_property
    def _lottery(self) -> tuple[Any, Any, float]:
        """Tickets that draw nodes in proportion to their ceilings, rounded up to whole tickets.

        Returns each ticket's node, each node's rounded ceiling, and what one ticket is worth.
        """
        ceiling = self.behaviour.ceiling
        positive = ceiling[ceiling > 0] if ceiling.any() else np.ones(1)
        even = positive.min() == positive.max()
        worth = float(positive[0] if even else max(positive.mean() / 4, 5e-324))
        held = np.ceil(ceiling / worth).astype(np.intp)
        return np.repeat(np.arange(ceiling.size, dtype=np.int32), held), held * worth, worth

    def _stretches(self, first: Any, rng: np.random.Generator) -> Iterator[Stretch]:
        """A run's events up to the last of `times`, or until nobody is infected."""
        state = bytearray(self.behaviour.count.size) + b"\1\0"
        np.frombuffer(state, dtype=bool)[first] = True
        choice = self.behaviour.choice(state)
        infected, now, wasted, direct = first.size, 0.0, 0.0, 0
        block = min(_FIRST_BLOCK + 4 * infected, _LARGEST_BLOCK)
        draws = np.empty((_LARGEST_BLOCK, 4))  # new memory for each block would cost a tenth more
        while infected and now <= self.times[-1]:
            if direct:
                stretch = self._draw_directly(state, infected, now, rng)
                direct -= 1
            else:
                stretch = self._thin(state, choice, infected, now, draws[:block], rng)
                wasted = max(0.0, wasted + block / self.direct_cost - stretch[0].size)
                block = min(2 * block, _LARGEST_BLOCK)
                if wasted > 2:
                    block, wasted, direct = _FIRST_BLOCK, 0.0, 32
            infected, now = infected + int(stretch[2].sum()), stretch[3]
            yield stretch

    def _thin(
        self,
        state: bytearray,
        choice: Choice | None,
        infected: int,
        now: float,
        draws: Array,
        rng: np.random.Generator,
    ) -> Stretch:
        """Draw a trial for each row of `draws`, and apply to `state` those that succeed."""
        behaviour, (tickets, rounded, _) = self.behaviour, self._lottery
        (scale, fewest), rate = behaviour.bound(infected), self.trial_rate(infected)
        clock = now + rng.standard_exponential(len(draws)).cumsum() / rate
        trials = int(clock.searchsorted(self.times[-1], side="right"))

        # The whole block is drawn, so that a run's past does not depend on where the run ends.
        kind, who, height, whom = rng.random(out=draws)[:trials].T
        contacts = np.flatnonzero(kind >= self._cure_rate / rate)
        nodes = (who * rounded.size).astype(np.intp)
        tried = tickets.take((who[contacts] * tickets.size).astype(np.intp))
        drawn = height[contacts] * rounded.take(tried)
        sources, levels = np.full(trials, NOBODY), np.zeros(trials)
        # A contact above the ceiling becomes one of the node with itself, which changes nothing.
        under = drawn < behaviour.ceiling.take(tried)
        sources[contacts] = np.where(under, behaviour.sources(tried, whom[contacts]), tried)
        nodes[contacts], levels[contacts] = tried, drawn * scale

        kept, end = bytearray(trials), float(clock[-1])
        level = levels.data
        for trial, node, source in zip(range(trials), nodes.data, sources.data, strict=True):
            if state[node]:
                if source == -1:  # NOBODY, which marks a cure
                    state[node] = 0
                    kept[trial] = 1
                    infected -= 1
                    if infected < fewest:
                        end = float(clock[trial])
                        break
            elif state[source] and (choice is None or level[trial] < choice(node, infected)):
                state[node] = 1
                kept[trial] = 1
                infected += 1
        events = np.flatnonzero(np.frombuffer(kept, dtype=bool))
        return clock[events], nodes[events], np.where(sources[events] == NOBODY, -1, 1), end

    def _draw_directly(
        self, state: bytearray, infected: int, now: float, rng: np.random.Generator
    ) -> Stretch:
        """Draw the next event from the true rates (Gillespie's method), and apply it."""
        ill = np.frombuffer(state, dtype=bool)[:ANYONE]
        exposure = self.behaviour.exposure(self.behaviour.matrix @ ill.astype(np.int32), infected)
        rates = np.where(ill, self.delta, self.beta * exposure).cumsum()
        when = now + rng.standard_exponential(1) / rates[-1]
        node = rates.searchsorted(rng.random(1) * rates[-1], side="right")
        happens = when <= self.times[-1]
        node = node[happens]
        ill[node] = ~ill[node]
        return when[happens], node, np.where(ill[node], 1, -1), float(when[0])
