"""Sizing and ranking vehicles. Plain NumPy: nothing here imports Django."""
