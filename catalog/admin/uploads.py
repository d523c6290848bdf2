"""Taking a file, and finding it again at the next step."""

from typing import Any, cast
from uuid import UUID

from django import forms
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.http import HttpRequest

from catalog.models import Upload
from catalog.readers import MAX_FILE_BYTES, ReadError, check_file_size

SIZE_HELP = f"Up to {MAX_FILE_BYTES // 10**6} MB."
GONE = "That import is finished, or was left for more than a day. Start again."


def within_limit(size_bytes: int) -> None:
    try:
        check_file_size(size_bytes)
    except ReadError as error:
        raise ValidationError(str(error)) from None


def file_field(**options: Any) -> forms.FileField:
    return forms.FileField(max_length=255, validators=[lambda file: within_limit(file.size)], **options)


def keep_upload(request: HttpRequest, name: str, content: bytes) -> Upload:
    Upload.drop_abandoned()
    return Upload.objects.create(user=cast(User, request.user), name=name, content=content)


def find_upload(request: HttpRequest, token: UUID) -> Upload | None:
    return Upload.objects.filter(id=token, user=cast(User, request.user)).first()
