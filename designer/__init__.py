"""The online half: requirements in, ranked designs out."""

from designer import released

released.install()
