"""Answers that take many searches: advice, the reach of the catalog, and the tests worth making."""
