"""The tour's script: each function returns the story of one idea, or None if the words do not show that idea.

The texts are written for the paper's example, and take their values from whatever words they are given. An idea comes
as an example, then a rule, then a name. ``term`` marks that name, and no earlier beat may use it.
"""
