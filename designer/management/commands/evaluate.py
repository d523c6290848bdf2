import json
from typing import Any

from designer.api.documents import evaluation_document
from designer.forms import BuildForm
from designer.management.base import FormCommand
from designer.web.check_verdict import FIX_HEADINGS


class Command(FormCommand):
    help = "The figures and warnings of your own build, and what to change."
    form_class = BuildForm

    def handle(self, *args: Any, **flags: Any) -> None:
        form = BuildForm(self.parameters(flags))
        self.require_valid(form, flags["json"])
        document = evaluation_document(form)
        if flags["json"]:
            self.stdout.write(json.dumps(document))
            return
        self.write_build(document)
        if fixes := document["fixes"]:
            self.stdout.write(f"\n{FIX_HEADINGS[fixes[0]['purpose']]}:")
        for fix in fixes:
            self.stdout.write(f"  {fix['message']}")
