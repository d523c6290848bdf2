from django.urls import path
from django.views.generic import RedirectView

from designer.api import routes
from designer.views import about, browse, design, pages, results

urlpatterns = [
    path("", results.designs, name="home"),
    path("designs/", results.designs, name="designs"),
    path("designs/<slug:motor>/", results.by_motor, name="design_by_motor"),
    path("designs/<slug:motor>/<slug:propeller>/<int:cells>s/", design.design, name="design"),
    path("designs/<slug:motor>/<slug:propeller>/<int:cells>s/<str:file>", design.design),
    path("compare/", results.compare, name="compare"),
    path("evaluate/", design.evaluate, name="evaluate"),
    path("evaluate/<str:file>", design.evaluation_file, name="evaluation_file"),
    path("parts/", RedirectView.as_view(pattern_name="motors")),
    *(path(f"parts/{kind}/", browse.parts, {"kind": kind}, name=kind) for kind in browse.LISTINGS),
    path("parts/motors/<slug:slug>/", browse.motor, name="motor"),
    path("parts/curves/", browse.curves, name="curves"),
    path("how-it-works/", about.how_it_works, name="how_it_works"),
    path("accuracy/", about.accuracy, name="accuracy"),
    path("credits/", about.credits, name="credits"),
    path("preferences/", pages.preferences, name="preferences"),
    path("api/", about.api, name="api"),
    path("api/v1/designs", routes.designs),
    path("api/v1/evaluate", routes.evaluate),
    path("api/v1/openapi.json", routes.openapi, name="openapi"),
]
