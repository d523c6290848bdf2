"""The settings of a running server: static files are collected, named by their content and compressed."""

from multicopter_site.settings import *  # noqa: F403
from multicopter_site.settings import DATA_DIR

STATIC_ROOT = DATA_DIR / "static"
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "whitenoise.storage.CompressedManifestStaticFilesStorage"},
}
WHITENOISE_USE_FINDERS = False
WHITENOISE_AUTOREFRESH = False
