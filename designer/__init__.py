"""The online half: requirements in, ranked designs out."""
