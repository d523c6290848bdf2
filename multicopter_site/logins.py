"""Which failed logins a successful one forgives."""

from typing import Any

from axes.handlers.database import AxesDatabaseHandler
from axes.models import AccessAttempt
from django.contrib.auth.base_user import AbstractBaseUser
from django.http import HttpRequest

from multicopter_site.clients import client_key


class LockoutHandler(AxesDatabaseHandler):
    """Forgives a client its failures at the account that it has logged in to, and no others.

    `AXES_RESET_ON_SUCCESS` forgives all failures of the address. Whoever had one account could then guess
    at another for ever, by logging in after every fourth guess.
    """

    def user_logged_in(
        self, sender: type, request: HttpRequest, user: AbstractBaseUser, **kwargs: Any
    ) -> None:
        super().user_logged_in(sender, request, user, **kwargs)
        AccessAttempt.objects.filter(ip_address=client_key(request), username=user.get_username()).delete()
