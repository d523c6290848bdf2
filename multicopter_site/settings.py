"""Settings come from the environment; docs/deployment.md lists the variables."""

import os
from datetime import timedelta

from multicopter_site import data_folder
from multicopter_site.environment import LOOPBACK_HOSTS, read_environment
from multicopter_site.folders import BASE_DIR

_env = read_environment(os.environ)

FIXTURES_DIR = BASE_DIR / "fixtures"
DATA_DIR = _env.data_dir
data_folder.create(DATA_DIR)

SECRET_KEY = _env.secret_key or data_folder.secret_key(DATA_DIR)
DEBUG = _env.debug
ALLOWED_HOSTS = [*LOOPBACK_HOSTS, *_env.hosts]
TRUSTED_PROXIES = _env.proxies
REQUESTS_PER_MINUTE = _env.requests_per_minute

INSTALLED_APPS = [
    "multicopter_site",
    "designer",
    "catalog",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_htmx",
    "simple_history",
]
MIDDLEWARE = [
    "multicopter_site.health.health_check",
    "multicopter_site.clients.behind_proxy",
    "multicopter_site.logs.access_log",
    "multicopter_site.guards.content_security_policy",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "multicopter_site.guards.rate_limit",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "multicopter_site.guards.body_limit",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "simple_history.middleware.HistoryRequestMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "multicopter_site.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]
CRISPY_ALLOWED_TEMPLATE_PACKS = "bootstrap5"
CRISPY_TEMPLATE_PACK = "bootstrap5"
USE_I18N = False
TIME_ZONE = "UTC"

if _env.postgres:
    _database = _env.postgres | {
        # A database that has gone silent must give a 503, not hold every thread.
        "OPTIONS": {"connect_timeout": 5, "tcp_user_timeout": 10_000} | _env.postgres.get("OPTIONS", {}),
    }
else:
    _database = {
        "ENGINE": "multicopter_site.sqlite",
        "NAME": DATA_DIR / "catalog.sqlite3",
        "OPTIONS": {
            # With a write-ahead log, readers see the old catalog until a rebuild commits.
            "init_command": "PRAGMA journal_mode=WAL",
            # A transaction that takes the write lock at its start can wait for it; a later one fails.
            "transaction_mode": "IMMEDIATE",
            "timeout": 60,
        },
    }
DATABASES = {"default": _database | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Static files are served from their sources here, and collected ones in `served_settings`.
STATIC_URL = "/static/"
STATICFILES_DIRS = [BASE_DIR / "static"]
WHITENOISE_USE_FINDERS = True
WHITENOISE_AUTOREFRESH = True

SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _env.https
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _env.https
SECURE_HSTS_SECONDS = _env.hsts_days * 86_400 if _env.https else 0
CSRF_FAILURE_VIEW = "multicopter_site.errors.csrf_failure"

# `guards.body_limit` bounds each body by who sends it.
DATA_UPLOAD_MAX_MEMORY_SIZE = None
# A bench test's page in the admin has several fields for each point.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 100_000

AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
# By address and not by account, so that a stranger cannot lock a maintainer out.
AXES_LOCKOUT_PARAMETERS = ["ip_address"]
AXES_CLIENT_IP_CALLABLE = "multicopter_site.clients.client_key"
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_HANDLER = "multicopter_site.logins.LockoutHandler"
AXES_RESET_ON_SUCCESS = False  # the handler forgives only the failures of the account that logged in
AXES_LOCKOUT_CALLABLE = "multicopter_site.errors.locked_out"
AXES_SENSITIVE_PARAMETERS = ["username"]
AXES_VERBOSE = False

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "filters": {"brief": {"()": "multicopter_site.logs.OneLineIfExpected"}},
    "formatters": {"plain": {"format": "{asctime} {levelname} {name} {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain", "filters": ["brief"]}},
    "root": {"handlers": ["stderr"], "level": _env.log_level},
    "loggers": {
        "django": {"handlers": [], "level": _env.log_level},
        # It would warn of every request that waits for a thread.
        "waitress.queue": {"level": "ERROR"},
    },
}
