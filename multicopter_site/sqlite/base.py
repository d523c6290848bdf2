"""Django's SQLite backend, made to notice that its file has gone.

Connections outlive requests, because opening one costs as much as ten small queries. Left alone, an old one
would go on reading a deleted file, and a new one would create an empty database in its place.
"""

import os
import sqlite3
from typing import Any

from django.db.backends.sqlite3 import base

_opened_before: set[str] = set()


class DatabaseWrapper(base.DatabaseWrapper):
    _opened_inode: int | None = None

    def get_new_connection(self, conn_params: dict[str, Any]) -> sqlite3.Connection:
        path = str(self.settings_dict["NAME"])
        if path in _opened_before and self._inode() is None:
            raise sqlite3.OperationalError(f"{path} has gone")
        connection = super().get_new_connection(conn_params)
        self._opened_inode = self._inode()
        if self._opened_inode is not None:
            _opened_before.add(path)
        return connection

    def is_usable(self) -> bool:
        return self._inode() == self._opened_inode

    def _inode(self) -> int | None:
        """None for a missing file, and for a database in memory."""
        try:
            return os.stat(self.settings_dict["NAME"]).st_ino
        except OSError:
            return None
