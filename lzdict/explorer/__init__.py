"""The teaching app: steps of the reference become scenes, which a player shows."""
