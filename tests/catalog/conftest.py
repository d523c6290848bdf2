import pytest
from django.contrib.auth.models import Group, User
from django.test import Client


@pytest.fixture
def maintainer(db):
    """A logged-in client whose only rights are those of the ready-made group."""
    user = User.objects.create_user("mia", is_staff=True)
    user.groups.add(Group.objects.get(name="Catalog maintainers"))
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def shop_table():
    """Made up, for a motor that the catalog lacks and a propeller that it has."""
    return (
        "Motor: Acme 4010 KV380\n"
        "Propeller: P15x5\n"
        "Throttle (%)\tVoltage (V)\tCurrent (A)\tThrust (g)\tRPM\n"
        "50\t22.2\t3.4\t780\t4000\n"
        "65\t22.2\t6.0\t1130\t4800\n"
        "75\t22.2\t8.3\t1400\t5350\n"
        "85\t22.2\t11.2\t1700\t5900\n"
        "100\t22.2\t13.3\t1900\t6250\n"
    )
