"""Record the README's animation: two searches race on the map of a generated network."""

import io
from pathlib import Path

from PIL import Image

import flowviz as fv

WIDTH, FRAMES, COLOURS = 900, 24, 128
SOURCE, SINK = 37303, 61556

net = fv.generators.girg(100_000, exponent=2.5, seed=1)
slow, quick = (fv.trace(net, SOURCE, SINK, algorithm) for algorithm in ("dinitz", "dinitz_opt"))


def frame(scanned: int) -> Image.Image:
    figure, file = fv.figures.race(slow, quick, scanned=scanned), io.BytesIO()
    figure.savefig(file, format="png", dpi=WIDTH / figure.get_figwidth(), facecolor="white")
    return Image.open(file).convert("RGB")


def work(trace: fv.Trace) -> int:
    return int(trace.to_frame()[["forward_edges", "backward_edges", "dfs_edges"]].to_numpy().sum())


finish, flooded = work(quick), int(slow.to_frame()["forward_edges"].iloc[0])
flood = [finish + (flooded - finish) * step // FRAMES for step in range(1, FRAMES + 1)]
# The flood comes first, because some viewers show only one frame.
shots = [
    (flooded, 2),
    *((finish * step // 6, 0.25) for step in range(6)),
    (finish, 1.2),
    *((scanned, 0.15) for scanned in flood),
]
frames = [frame(scanned) for scanned, _ in shots]

# With one size and one palette, a frame stores only what has changed.
height = max(each.height for each in frames)
strip = Image.new("RGB", (WIDTH, height * len(frames)), "white")
for place, each in enumerate(frames):
    strip.paste(each, (0, place * height))
strip = strip.quantize(COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
first, *others = (strip.crop((0, top, WIDTH, top + height)) for top in range(0, strip.height, height))
first.save(
    Path(__file__).with_name("race.gif"),
    save_all=True,
    append_images=others,
    duration=[1000 * seconds for _, seconds in shots],
    loop=0,
)
