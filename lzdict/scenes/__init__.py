"""The reference's steps turned into scenes, which a player shows. Nothing here needs a browser."""
