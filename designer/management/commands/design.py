import json
from typing import Any

from designer.api.documents import designs_document
from designer.forms import DesignForm
from designer.loading import current_snapshot
from designer.management.base import FormCommand


class Command(FormCommand):
    help = "Ranked builds for a payload and a flight."
    form_class = DesignForm

    def handle(self, *args: Any, **flags: Any) -> None:
        snapshot = current_snapshot()
        form = DesignForm(self.parameters(flags), snapshot)
        self.require_valid(form, flags["json"])
        document = designs_document(form, snapshot)
        if flags["json"]:
            self.stdout.write(json.dumps(document))
            return
        self.stdout.write(document["obstacle"] or f"{document['count']} designs meet the request.")
        for advice in document["advice"]:
            self.stdout.write(f"  {advice['message']}")
        for design in document["designs"]:
            self.stdout.write(f"\n{design['rank']}. ", ending="")
            self.write_build(design)
