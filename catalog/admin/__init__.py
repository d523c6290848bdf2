"""The maintainers' interface."""
