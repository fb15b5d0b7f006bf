"""Scenes of real dictionaries, made from the plain data of ``inside.plain``."""
