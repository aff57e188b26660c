"""Writes pattern files for a library."""


def write_msi(folder, name, frequency_mhz, downtilt_deg=0, width_deg=60):
    """Writes parabolic lobes, which lose 12 dB at `width_deg` to the side and 10° from the tilt."""

    def cut(centre, width):
        return "".join(f"{a} {min(12 * (((a - centre + 180) % 360 - 180) / width) ** 2, 25):.2f}\n" for a in range(360))

    head = f"NAME {name}\nFREQUENCY {frequency_mhz}\nGAIN 15 dBd\nTILT {downtilt_deg}\n"
    text = f"{head}HORIZONTAL 360\n{cut(0, width_deg)}VERTICAL 360\n{cut(downtilt_deg, 10)}"
    (folder / f"{name}.msi").write_text(text)
