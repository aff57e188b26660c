"""Polar diagrams of known cuts, printed and scanned in various ways."""

import io
from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageDraw

from nisv_desktop.files.tracing.tracing import Click, Markings
from tests.files.patterns.pattern_files import signed

# The radius for a loss, and the labelled rings.
SCALES = {
    "dB": (lambda loss: 1 - loss / 40, (10, 20, 30)),
    "field": (lambda loss: 10 ** (-loss / 20), (3, 10)),
    "power": (lambda loss: 10 ** (-loss / 10), (3, 10)),
    "ARRL": (lambda loss: 0.89 ** (loss / 2), (3, 10, 20)),
}
SIZE, RADIUS, FINE = 640, 270, 3
ANGLES = np.arange(0, 360, 0.1)


def panel_db(angle):
    """A lopsided horizontal cut with a rear lobe."""
    ahead = 12 * (signed(angle) / np.where(signed(angle) > 0, 60, 80)) ** 2
    return np.minimum(np.minimum(ahead, 30), 22 + 12 * (signed(angle - 170) / 40) ** 2)


def array_db(angle):
    """The vertical cut of eight elements with 6° of downtilt, with its side lobes and nulls."""
    phase = 0.8 * (np.sin(np.radians(angle)) - np.sin(np.radians(6)))
    field = np.abs(np.sinc(8 * phase) / np.sinc(phase))
    return np.minimum(-20 * np.log10(field + 1e-9) + 12 * (signed(angle - 6) / 80) ** 2, 32)


@dataclass
class Diagram:
    truth: object
    scale: str = "dB"
    colour: str = "#d02020"
    grid: str = "black"
    width_px: int = 2
    zero_deg: float = 0
    sense: int = 1
    squeeze: float = 1
    noise: float = 0
    gaps_deg: tuple = ()
    peak_db: float = 0

    def place(self, angle, radius):
        turned = np.radians(self.sense * np.asarray(angle) + self.zero_deg)
        return SIZE / 2 + RADIUS * np.stack([radius * np.cos(turned), self.squeeze * radius * np.sin(turned)], axis=-1)

    def curve(self, angle):
        return self.place(angle, SCALES[self.scale][0](self.truth(angle) + self.peak_db))

    def image(self):
        image = Image.new("RGB", (FINE * SIZE, FINE * SIZE), "#faf8f0")
        draw, (radius_of, rings) = ImageDraw.Draw(image), SCALES[self.scale]
        points = (FINE * self.curve(ANGLES)).tolist()
        for angle, (x, y), following in zip(ANGLES, points, points[1:] + points[:1], strict=True):
            if not any(start < angle < end for start, end in self.gaps_deg):
                ends = [(x, y), tuple(following)]
                half = FINE * self.width_px / 2
                draw.line(ends, self.colour, FINE * self.width_px)
                draw.ellipse([x - half, y - half, x + half - 1, y + half - 1], self.colour)
        # The grid is printed over the curve, and cuts it into pieces.
        lines = [self.place(ANGLES[::5], radius_of(loss)) for loss in (0, *rings)]
        for line in lines + [self.place(angle, np.array([0, 1])) for angle in range(0, 360, 30)]:
            draw.line((FINE * line).ravel().tolist(), self.grid, FINE)
        image = image.reduce(FINE)
        if not self.noise:
            return image
        random = np.random.default_rng(1)
        pixels = np.asarray(image) + random.normal(0, self.noise, (SIZE, SIZE, 3))
        pixels[random.random((SIZE, SIZE)) < 0.001] = 0
        scan = io.BytesIO()
        Image.fromarray(pixels.clip(0, 255).astype(np.uint8)).save(scan, "JPEG", quality=80)
        return Image.open(scan).convert("RGB")

    def markings(self, seed=0, on_curve_deg=14):
        """Returns a user's clicks, each of them off by a pixel."""
        random, (radius_of, rings) = np.random.default_rng(seed), SCALES[self.scale]

        def click(point):
            slip = random.uniform(0, 2 * np.pi)
            return Click((point[0] + np.cos(slip), point[1] + np.sin(slip)))

        frame = [self.place(0, 0), *(self.place(angle, 1) for angle in (0, 90, 180, 270))]
        marked = tuple((click(self.place(200, radius_of(loss))), loss) for loss in (rings[0], rings[-1]))
        return Markings(np.asarray(self.image()), tuple(map(click, frame)), marked, click(self.curve(on_curve_deg)))
