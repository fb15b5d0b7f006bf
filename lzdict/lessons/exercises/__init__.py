"""Exercises whose answers come from the reference's own steps, and the three ways to set them."""
