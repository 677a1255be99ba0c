"""How many points a moving cloud can draw, and still keep 30 frames a second."""

import math

_SLOWEST, _AIM = 1 / 30, 1 / 33  # seconds a frame
_FEWEST = 5000


class Thinning:
    """It learns from each frame. Until one has been too slow, every point is drawn."""

    def __init__(self) -> None:
        self.most = math.inf
        self._slow = False

    def learn(self, points: int, seconds: float) -> None:
        affordable = max(_FEWEST, points * _AIM / max(seconds, 1e-6))
        was_slow, self._slow = self._slow, seconds > _SLOWEST
        if self._slow and was_slow:  # one slow frame may be a compilation or an upload
            self.most = min(self.most, affordable)
        elif seconds < _AIM:
            self.most = max(self.most, affordable)
