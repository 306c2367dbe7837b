"""The budget curve, as a drawing."""

from __future__ import annotations

from ..figures import figure
from .plans import Plan, Repair

_WIDTH, _HEIGHT = 420, 240
_LEFT, _RIGHT, _TOP, _BOTTOM = 62, 406, 14, 204


def budget_chart(repair: Repair) -> str:
    """In steps, since nothing is known of the budgets between two plans."""
    curve = repair.curve
    most, worst = curve[-1].cost, curve[0].loss

    def at(plan: Plan) -> tuple[int, int]:
        x = _LEFT + (_RIGHT - _LEFT) * plan.cost / (most or 1)
        return round(x), round(_BOTTOM - (_BOTTOM - _TOP) * plan.loss / worst)

    def dot(plan: Plan, radius: float, kind: str) -> str:
        x, y = at(plan)
        return f'<circle class="{kind}" cx="{x}" cy="{y}" r="{radius}"/>'

    steps = "".join(f"H{x}V{y}" for x, y in map(at, curve))
    dots = "".join(dot(plan, 3.5, "" if plan.is_proved else "open") for plan in curve)
    texts = [
        (_LEFT - 10, _TOP + 4, "end", figure(worst)),
        (_LEFT - 10, _BOTTOM + 4, "end", "0"),
        (_LEFT, _BOTTOM + 20, "middle", "0"),
        (_RIGHT + 10, _BOTTOM + 20, "end", repair.offers.cost(most)),
        (
            (_LEFT + _RIGHT) // 2,
            _BOTTOM + 20,
            "middle",
            (repair.offers.title or "new links").lower(),
        ),
        (_LEFT - 10, (_TOP + _BOTTOM) // 2, "end", "exposed"),
    ]
    return (
        f'<svg class="curve" role="img" aria-label="What stays exposed, by cost" '
        f'viewBox="0 0 {_WIDTH} {_HEIGHT}">'
        f'<path class="rule" d="M{_LEFT} {_TOP}V{_BOTTOM}H{_RIGHT}"/>'
        f'<path class="steps" d="M{_LEFT} {_TOP}{steps}"/>{dots}{dot(repair.chosen, 8, "chosen")}'
        + "".join(
            f'<text x="{x}" y="{y}" text-anchor="{side}">{text}</text>'
            for x, y, side, text in texts
        )
        + "</svg>"
    )
