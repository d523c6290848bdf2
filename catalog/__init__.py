"""What is known about parts, and the offline half of the method."""
