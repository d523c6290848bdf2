"""What the pages show beside the figures: charts, drawings, links and downloads."""
