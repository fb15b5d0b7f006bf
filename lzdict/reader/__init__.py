"""Reading users' files of strings."""
