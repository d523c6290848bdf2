"""What imports and merges remember."""

from datetime import timedelta
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.utils import timezone


class StarterRecord(models.Model):
    """A record as the starter catalog delivered it. If the stored one differs, a maintainer changed it."""

    key = models.CharField(max_length=400, unique=True, help_text="The table and the record's key.")
    digest = models.CharField(max_length=16)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.key


class Upload(models.Model):
    """A file between its preview and its confirmation, kept where every worker can find it."""

    LIFETIME = timedelta(days=1)

    id = models.UUIDField(primary_key=True, default=uuid4)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.CharField(max_length=255, blank=True)
    content = models.BinaryField()
    questions = models.JSONField(default=list, help_text="What the reader has asked about it.")
    replies = models.JSONField(default=dict)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.name or "Pasted text"

    @classmethod
    def drop_abandoned(cls) -> None:
        cls.objects.filter(created_at__lt=timezone.now() - cls.LIFETIME).delete()
