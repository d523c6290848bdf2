from typing import Any

import waitress
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandParser
from django.core.wsgi import get_wsgi_application


class Command(BaseCommand):
    help = "Set up the database, then serve the site."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--no-browser", action="store_true")

    def handle(self, *args: Any, **flags: Any) -> None:
        call_command("setup")
        waitress.serve(get_wsgi_application(), host="127.0.0.1", port=flags["port"])
