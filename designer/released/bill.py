"""`designer.sizing.bill.Line`, which took its price from its part. Today's is given a quote."""

from dataclasses import dataclass

from designer.sizing.pricing import Quote
from designer.sizing.report import bill


class _AnyLine(type):
    """Makes the lines of today's parts lists count as instances too."""

    def __instancecheck__(cls, instance: object) -> bool:
        return isinstance(instance, bill.Line)


@dataclass(frozen=True)
class Line(bill.Line, metaclass=_AnyLine):
    def __post_init__(self) -> None:
        if self.part and self.quote == Quote():
            object.__setattr__(self, "quote", Quote(listed_usd=self.part.price_usd))
