"""Pieces of the released pages whose successors take other arguments."""

from collections.abc import Container
from dataclasses import replace

from django.http import HttpRequest

from catalog import models
from catalog.charts import Chart
from designer.forms.part_filters import PartFilterForm
from designer.loading import current_snapshot
from designer.sizing.search import Design, Results
from designer.units import METRIC, Units
from designer.views.pages import units_of
from designer.web import listings, plots
from designer.web.rows import DesignRow


class Listing(listings.Listing):
    def __init__(
        self,
        title: str,
        model: type[models.Part],
        size: listings.Column,
        columns: tuple[listings.Column, ...],
        by_cells: bool = True,
    ) -> None:
        filters = ("least", "most", *["cells"] * by_cells)
        super().__init__(
            title=title, model=model, size=size, columns=(size, *columns), filters=filters, class_rule=""
        )


by_cells = property(lambda listing: "cells" in (*listing.filters, *listing.more_filters))


class FilterForm(PartFilterForm):
    def __init__(self, request: HttpRequest, listing: listings.Listing) -> None:
        super().__init__(request.GET, listing, current_snapshot(), units_of(request))


class Row(DesignRow):
    def __init__(self, design: Design, url: str, badges: list[str]) -> None:
        bill, hovers = design.bill, not design.build.setting.mission.level_flight
        super().__init__(design, url, bill.total_usd, bill.estimated_usd, METRIC, hovers, badges)


def trade_off(found: Results, shown: Container[int], query: str, units: Units) -> Chart:
    places = [place for place in range(len(found)) if place in shown]
    chart = plots.trade_off(found, places, query, units, len(found), {"Best": 0})
    return replace(chart, title="Price against mass")
