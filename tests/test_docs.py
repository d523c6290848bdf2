import re
from pathlib import Path

import pytest

from designer.sizing.rules import RULES

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


def read(path):
    return path.read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", read(page)):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", read(target).lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]


def test_the_listed_warning_codes_are_those_in_use():
    table = read(ROOT / "docs/api.md").partition("| Subject | Codes |")[2].partition("\n\n")[0]
    used = re.findall(r'Notice\(\s*"(\w+)"', read(ROOT / "designer/sizing/report/notices.py"))
    assert set(re.findall(r"`(\w+)`", table)) == {*used, *(rule.code for rule in RULES)}


def test_every_heading_that_the_code_names_is_in_the_docs():
    source = " ".join(read(path) for name in ("catalog", "designer") for path in (ROOT / name).rglob("*.py"))
    named = set(re.findall(r'"([A-Z][^"]+)" in (docs/[a-z-]+\.md)', source))
    assert len(named) > 15
    assert [(heading, page) for heading, page in named if f"# {heading}\n" not in read(ROOT / page)] == []
