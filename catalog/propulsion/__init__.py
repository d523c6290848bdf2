"""The physics of one rotor. Plain NumPy: nothing here imports Django."""
