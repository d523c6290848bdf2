"""One form for each question. The pages, the API, the commands and the API's description all use them."""

from designer.forms.build import BuildForm
from designer.forms.design import DesignForm

__all__ = ["BuildForm", "DesignForm"]
