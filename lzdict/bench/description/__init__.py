"""A file described in seconds: what is in it, how small it gets, and why. No query is timed.

``making`` works it out, with ``contents`` and ``repeats``. ``reasons`` and ``report`` put it into words.
"""
