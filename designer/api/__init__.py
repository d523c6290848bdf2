"""The JSON routes, their documents and their description."""
