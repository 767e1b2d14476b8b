"""Renders each of Django's form widgets, and gives the HTML with the template's name and context."""

import datetime

from django import forms
from django.forms.renderers import DjangoTemplates
from django.utils.functional import Promise
from django.utils.safestring import SafeData, mark_safe

CHOICES = [("", "---"), (1, "One & only"), ("G<roup>", [("a'", mark_safe("<b>A</b>")), ("b", "É")])]
ATTRIBUTES = [None, {"id": "id_f", "class": 'a "b"', "required": True, "disabled": False, "data-n": 1.5}]


class Upload:
    url = "/media/a&b.png"

    def __str__(self):
        return "a&b.png"


def encode(value):
    if isinstance(value, SafeData):
        return {"$safe": value}
    if isinstance(value, Promise):
        return str(value)
    if isinstance(value, Upload):
        return {"$object": {"text": str(value), "url": value.url}}
    if isinstance(value, dict):
        return {key: encode(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [encode(item) for item in value]
    return value


def samples(kind):
    """A widget of this class, and the values to show in it."""
    moment = datetime.datetime(2024, 2, 29, 13, 5)
    if kind is forms.MultiWidget:
        return kind([forms.TextInput, forms.CheckboxInput]), [["<a>", True]]
    if issubclass(kind, forms.SelectDateWidget):
        return kind(years=[2023, 2024]), [None, moment.date()]
    if issubclass(kind, forms.MultiWidget):
        return kind(), [None, moment]
    if issubclass(kind, forms.FileInput):
        return kind(), [None, Upload()]
    if issubclass(kind, forms.widgets.ChoiceWidget) and kind is not forms.NullBooleanSelect:
        return kind(choices=CHOICES), [None, 1, ["a'", "b"]]
    if kind is forms.MultipleHiddenInput:
        return kind(), [None, ["<a>", 2]]
    return kind(), [None, True, 0, 2.5, '<é & "x">\n', mark_safe("<b>")]


def render_widgets():
    renderer = DjangoTemplates()
    kinds = [getattr(forms.widgets, name) for name in forms.widgets.__all__]
    return [
        {
            "name": widget.template_name,
            "context": encode(widget.get_context("f", value, attributes)),
            "html": renderer.get_template(widget.template_name).render(widget.get_context("f", value, attributes)),
        }
        for kind in kinds
        if isinstance(kind, type) and getattr(kind, "template_name", None)
        for widget, values in [samples(kind)]
        for value in values
        for attributes in ATTRIBUTES
    ]
