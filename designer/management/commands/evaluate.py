import json
from typing import Any

from designer.api.documents import evaluation_document
from designer.forms import BuildForm
from designer.management.base import FormCommand


class Command(FormCommand):
    help = "The figures and warnings of your own build."
    form_class = BuildForm

    def handle(self, *args: Any, **flags: Any) -> None:
        form = BuildForm(self.parameters(flags))
        self.require_valid(form, flags["json"])
        document = evaluation_document(form)
        if flags["json"]:
            self.stdout.write(json.dumps(document))
        else:
            self.write_build(document)
