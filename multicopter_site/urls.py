from django.contrib import admin
from django.urls import include, path

from multicopter_site.health import healthz

urlpatterns = [
    path("healthz", healthz),
    path("admin/", admin.site.urls),
    path("", include("designer.urls")),
]
