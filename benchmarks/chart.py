"""Draws the suite's speed-ups as SVG bars on a logarithmic axis."""

import math

LEFT, WIDTH, TOP, ROW = 260, 480, 44, 30
SERIES = (("assembly", "#1f6fb2"), ("kernel alone", "#e39b2d"))


def speed_ups(rows):
    """Each row is a name, the assembly's speed-up, and the kernel's or None."""
    octaves = math.ceil(math.log2(max(ratio or 1 for row in rows for ratio in row[1:]) * 1.3))
    bottom = TOP + ROW * len(rows)

    def x(ratio):
        return LEFT + WIDTH * math.log2(ratio) / octaves

    def text(at, y, content, anchor="start"):
        return f'<text x="{at:.1f}" y="{y}" text-anchor="{anchor}">{content}</text>'

    shapes = ['<rect width="100%" height="100%" fill="white"/>', text(10, 22, "Times faster than DOLFINx, one thread")]
    for k, (label, colour) in enumerate(SERIES):
        shapes += [f'<rect x="{LEFT + 240 + 110 * k}" y="12" width="12" height="12" fill="{colour}"/>', text(LEFT + 258 + 110 * k, 22, label)]
    for tick in (2 ** k for k in range(octaves + 1)):
        shapes += [f'<path d="M{x(tick):.1f} {TOP - 6}V{bottom}" stroke="#ddd"/>', text(x(tick), bottom + 16, tick, "middle")]
    for n, (name, *ratios) in enumerate(rows):
        shapes.append(text(LEFT - 8, TOP + ROW * n + 16, name, "end"))
        for k, ratio in enumerate(ratios):
            if ratio:
                y = TOP + ROW * n + 12 * k
                shapes += [f'<rect x="{min(LEFT, x(ratio)):.1f}" y="{y}" width="{abs(x(ratio) - LEFT):.1f}" height="11" fill="{SERIES[k][1]}"/>',
                           text(max(LEFT, x(ratio)) + 4, y + 10, f"{ratio:.1f}")]
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{LEFT + WIDTH + 20}" height="{bottom + 26}" font-family="sans-serif" font-size="12">\n'
            + "\n".join(shapes) + "\n</svg>\n")
