from html.parser import HTMLParser

import pytest


class Fields(HTMLParser):
    """What a browser would send for a page's inputs, selects and text areas."""

    def __init__(self):
        super().__init__()
        self.values, self.open = {}, None

    def handle_starttag(self, tag, pairs):
        attributes = dict(pairs)
        name = attributes.get("name")
        if tag in ("select", "textarea"):
            self.open = tag, name
        elif tag == "option" and "selected" in attributes:
            self.values[self.open[1]] = [attributes["value"]]
        elif tag == "input" and name and attributes["type"] not in ("submit", "file"):
            if attributes["type"] != "checkbox":
                self.values.setdefault(name, []).append(attributes.get("value", ""))
            elif "checked" in attributes:
                self.values[name] = ["on"]

    def handle_data(self, data):
        if self.open and self.open[0] == "textarea":
            self.values[self.open[1]] = [data.strip()]

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self.open = None


@pytest.fixture
def submit(maintainer):
    """Sends a page's form back with some fields changed, and follows the redirects."""

    def submit(response, changes=None):
        fields = Fields()
        fields.feed(response.text)
        return maintainer.post(
            response.wsgi_request.get_full_path(), fields.values | (changes or {}), follow=True
        )

    return submit
