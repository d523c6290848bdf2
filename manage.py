#!/usr/bin/env python3
"""Django's management commands. Run this with the Python of .venv, which `run.py` creates."""

from multicopter_site.cli import main

if __name__ == "__main__":
    main()
