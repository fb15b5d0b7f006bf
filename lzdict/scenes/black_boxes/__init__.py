"""The scenes that open what the other pages take for granted: rank and select, the parentheses, and the file."""
