"""Compiled building blocks: raw memory, packed integers, rank and select, parentheses, codes."""
