"""The whole catalog in and out: sheets → rows → changes → database."""
