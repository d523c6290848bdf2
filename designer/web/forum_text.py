"""A build as plain text, to paste into a forum post."""

from designer.sizing.build import Build
from designer.sizing.report.bill import LEFT_OUT, Line, bill_of
from designer.sizing.report.headline import headline
from designer.sizing.report.notices import warnings_for
from designer.sizing.rules.rule import NOTE
from designer.units import Units
from designer.web.build_facts import leading


def forum_text(build: Build, units: Units, url: str) -> str:
    bill = bill_of(build)
    blocks = [
        [
            headline(build),
            *(
                f"{fact.label}: {fact.value} ({', '.join(filter(None, (fact.basis, fact.remark)))})"
                for fact in leading(build, units)
                if fact.label != "Total"
            ),
        ],
        [_line(line, units) for line in bill.lines],
        [f"Total: ${bill.total_usd:,.0f}, of which ${bill.estimated_usd:,.0f} is estimated (~). {LEFT_OUT}"],
        [f"{n.level.capitalize()}: {n.message}" for n in warnings_for(build) if n.level != NOTE],
        [url],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block).replace("\N{NO-BREAK SPACE}", " ")


def _line(line: Line, units: Units) -> str:
    figures = [f"{'~' * (not line.mass_stated)}{units.mass(line.total_kg)}"]
    if line.owned:
        figures.append("owned")
    elif line.cost_usd:
        figures.append(f"{'~' * (line.price_usd is None)}${line.cost_usd:,.2f}")
    count = f"{line.quantity} x " * (line.quantity > 1)
    return f"- {line.role[0].upper()}{line.role[1:]}: {count}{line.name} ({', '.join(figures)})"
