"""A `SettingForm` on a page: `{% arranged form %}` and `{% in_force form %}`."""

from typing import Any

from django import template
from django.forms import BoundField, TextInput
from django.template import Context
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from designer.forms.chips import chips_of
from designer.forms.parts import PartText
from designer.forms.setting import SettingForm

register = template.Library()


@register.simple_tag(takes_context=True)
def arranged(context: Context, form: SettingForm) -> SafeString:
    return SafeString(form.helper.render_layout(form, context))


@register.simple_tag
def control(field: BoundField) -> SafeString:
    """The field's widget. A text box is written directly, which is far quicker than its templates."""
    widget = field.field.widget
    if type(widget) is not TextInput:
        return field.as_widget()
    value = widget.format_value(field.value())
    attrs = {"type": "text", "name": field.html_name, "value": value, "id": field.auto_id}
    attrs |= field.build_widget_attrs(widget.attrs)
    pairs = (
        (name, "" if given is True else given) for name, given in attrs.items() if given not in (None, False)
    )
    return format_html("<input{}>", format_html_join("", ' {}="{}"', pairs))


@register.simple_tag
def message_ids(form: SettingForm) -> str:
    """What a live update replaces beside the fields, as htmx wants it listed."""
    parts = [f"#understood_{name}" for name, field in form.fields.items() if isinstance(field, PartText)]
    return ",".join(f"{id_}:innerHTML" for id_ in (*(f"#error_{name}" for name in form.fields), *parts))


@register.inclusion_tag("designer/forms/in_force.html")
def in_force(form: SettingForm) -> dict[str, Any]:
    """A valid form's settings as chips, the doubts about its parts, and the parameters that had no effect."""
    ignored = [str(form.fields[name].label) if name in form.fields else name[:40] for name in form.ignored]
    doubts = [doubt for name in form.fields if (typed := form.typed(name)) for doubt in typed.found.doubts]
    return {"chips": chips_of(form), "ignored": ignored, "doubts": doubts}
