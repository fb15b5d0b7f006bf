"""The tour's stops, by the names that links have.

The texts hold for any words; the player's sentence supplies the values. Links count on each stop's first part.
"""

from lzdict.lessons.tour.idea_stops import IDEA_STOPS
from lzdict.lessons.tour.size_stops import SIZE_STOPS

STOPS = IDEA_STOPS | SIZE_STOPS
