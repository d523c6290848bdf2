"""Each container format, read into rows of cells."""
