"""The exercises of lesson 01."""

from ..model import Model
from ..strategic import long_run_utility
from ..utility import LogUtility
from ._checker import Exercise


def _sick_pay(flow: float, pay: float, risk: float, delta: float, rho: float) -> float:
    return ((rho + delta) * flow + risk * pay) / (rho * (rho + delta + risk))


def _cost_of_falling_ill(delta: float) -> float:
    value = long_run_utility(Model(delta=delta), 5, 0.3)
    return float(value.healthy - value.infected)


EXERCISES = {
    "peak_links": Exercise(
        lambda cost: LogUtility(cost).peak,
        "The cheaper a link, the more of them are worth having, without limit.",
        cases=[(0.1,), (0.25,), (0.5,), (0.02,)],
        mistakes={
            "The slope of ln(1 + a) is 1/(1 + a), not 1/a.": lambda cost: 1 / cost,
            "From 1 + W = 1/c₀, subtract the 1.": lambda cost: 1 / cost + 1,
            "That is the height of the peak. Return where it is.": lambda cost: LogUtility(cost)(
                1 / cost - 1
            ),
        },
    ),
    "cost_of_illness": Exercise(
        lambda: _cost_of_falling_ill(0.1),
        "A three times longer illness costs less than three times as much: the health that it "
        "delays is worth less too.",
        mistakes={
            "δ is a rate: an illness that lasts 10 days has δ = 1/10.": lambda: (
                _cost_of_falling_ill(10)
            ),
            "That is for the default δ. Make a model with the new one.": lambda: (
                _cost_of_falling_ill(0.3)
            ),
            "Subtract the other way round: U_H − U_I.": lambda: -_cost_of_falling_ill(0.1),
        },
        tolerance=0.01,
    ),
    "sick_pay": Exercise(
        _sick_pay,
        "With pay equal to the healthy flow, U_H = u/ρ whatever the risk: illness costs nothing.",
        cases=[
            (1.3, 0.5, 0.15, 0.3, 0.05),
            (1.0, 1.0, 0.4, 0.2, 0.1),
            (2.0, 0.0, 0.1, 0.5, 0.02),
            (0.8, 0.3, 0.0, 0.1, 0.2),
        ],
        mistakes={
            "The pay is missing. It adds pay/(ρ + δ) to U_I.": (
                lambda flow, pay, risk, delta, rho: _sick_pay(flow, 0, risk, delta, rho)
            ),
            "The pay is a flow that lasts until the cure, so it is worth pay/(ρ + δ), not pay.": (
                lambda flow, pay, risk, delta, rho: _sick_pay(
                    flow, pay * (rho + delta), risk, delta, rho
                )
            ),
            "That is U_I. Return U_H.": lambda flow, pay, risk, delta, rho: (
                (pay + delta * _sick_pay(flow, pay, risk, delta, rho)) / (rho + delta)
            ),
        },
    ),
}
