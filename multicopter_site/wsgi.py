"""The site as a WSGI application, for `serve` and for any other WSGI server."""

import os

import django
from django.core.handlers.wsgi import WSGIHandler

from multicopter_site.static_files import collect_static_files

os.environ["DJANGO_SETTINGS_MODULE"] = "multicopter_site.served_settings"
django.setup(set_prefix=False)
collect_static_files()
application = WSGIHandler()
