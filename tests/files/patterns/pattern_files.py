"""One invented, lopsided antenna with 6° of downtilt, written in each format."""

import io
import zipfile


def signed(angle):
    """Returns the angle between −180° and 180°."""
    return (angle + 180) % 360 - 180


def horizontal_db(angle):
    """Returns the antenna's horizontal loss, whose lobe is narrower to the right than to the left."""
    return round(min(12 * (signed(angle) / (60 if signed(angle) > 0 else 80)) ** 2, 30), 2)


def vertical_db(angle):
    """Returns the antenna's vertical loss at this angle below the horizon."""
    return round(min(12 * (signed(angle - 6) / 10) ** 2, 25), 2)


CIRCLE = range(0, 360, 2)
HORIZONTAL = [(angle, horizontal_db(angle)) for angle in CIRCLE]
VERTICAL = [(angle, vertical_db(angle)) for angle in CIRCLE]
HEADER = "NAME Panel\nMAKE Müller\nFREQUENCY 947.5\nGAIN 17.15 dBi\nELECTRICAL_TILT 6\n"


def msi(header=HEADER, horizontal=HORIZONTAL, vertical=VERTICAL):
    """Returns an MSI file with this header and these cuts."""
    return header + "".join(
        f"{plane} {len(cut)}\n" + "".join(f"{angle:.1f} {loss:.3f}\n" for angle, loss in cut)
        for plane, cut in (("HORIZONTAL", horizontal), ("VERTICAL", vertical))
    )


def atoll(rows=1):
    """Returns an Atoll table that holds the antenna in each of its rows."""
    horizontal, vertical = (" ".join(f"{angle} {loss}" for angle, loss in cut) for cut in (HORIZONTAL, VERTICAL))
    row = f"Panel\t17.15\tMüller\t2 0 0 180 {horizontal} 1 0 180 {vertical} 0\t6\t947.5\n"
    return "Name\tGain (dBi)\tManufacturer\tPattern\tPattern Electrical Tilt (°)\tFREQUENCY\n" + row * rows


def nsma(unit="DBR", value=lambda loss: -loss, polarisations=("V/V",)):
    """Returns an NSMA file in which `value` turns each loss into the stated unit."""
    text = f"ANTMAN:,Müller\nMODNUM:,Panel\nGUNITS:,DBI/{unit}\nMDGAIN:,17.15,0.5\nELTILT:,6,0.5\nPATFRE:,947.5\n"
    for polarisation in polarisations:
        for plane, loss_at in (("AZ", horizontal_db), ("EL", lambda elevation: vertical_db(-elevation))):
            text += f"PATCUT:,{plane}\nPOLARI:,{polarisation}\nNUPOIN:,180\nFSTLST:,-180,178\n"
            text += "".join(f"{angle},{value(loss_at(angle)):.9f},\n" for angle in range(-180, 180, 2))
    return text + "ENDFIL:,EOF\n"


def pafx(edit=lambda xml: xml, patterns=1):
    """Returns a PAFX archive, each of whose XML files has passed through `edit`."""
    entry = (
        "<Pattern><Name>Panel</Name><MeasurementFrequencyMHz>947.5</MeasurementFrequencyMHz>"
        "<ElectricalTiltDegrees>6</ElectricalTiltDegrees><BoresightGain>15</BoresightGain>"
        "<BoresightGainUnit>dBd</BoresightGainUnit><AntennaPatternsEntryName>a.pap</AntennaPatternsEntryName></Pattern>"
    )
    cuts = "".join(
        f"<{plane}Pattern><StartAngle>-180</StartAngle><EndAngle>178</EndAngle><Step>2</Step>"
        f"<Gains>{';'.join(str(-loss_at(angle)) for angle in range(-180, 180, 2))}</Gains></{plane}Pattern>"
        for plane, loss_at in (("Horizontal", horizontal_db), ("Vertical", vertical_db))
    )
    antenna = f"<AntennaModel><Manufacturer>Müller</Manufacturer><Patterns>{entry * patterns}</Patterns></AntennaModel>"
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, xml in (("antenna.paf", antenna), ("a.pap", f"<AntennaPatterns>{cuts}</AntennaPatterns>")):
            archive.writestr(zipfile.ZipInfo(name), edit(xml), zipfile.ZIP_DEFLATED)
    return content.getvalue()
