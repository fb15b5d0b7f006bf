"""Reading users' string sets; saving and loading dictionaries."""
