"""The page "Inside a real dictionary"."""
