"""Choosing parts for every candidate at once, and ranking the vehicles that result."""
