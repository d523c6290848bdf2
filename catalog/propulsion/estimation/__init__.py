"""Estimates for motors and propellers that nobody has tested together."""
