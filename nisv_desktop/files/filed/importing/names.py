"""What the review calls each cell of a filed sheet."""

from nisv_desktop.files.filed.sheet import Address, Cells, FiledSheet, Key, Part
from nisv_desktop.support.translation import N_, _

KEY_NAMES = {
    Key.MUNICIPALITY: N_("Municipality"),
    Key.SITE_NAME: N_("Site"),
    Key.GROUP: N_("Group"),
    Key.LENGTH: N_("Length"),
    Key.POWER_LIMITER: N_("Power limiter"),
    Key.BARRIER: N_("Barrier"),
    Key.COMPANY: N_("Company"),
    Key.STATION_CODE: N_("Station code"),
    Key.PROJECT_TYPE: N_("Type of project"),
    Key.REPLACES: N_("Replaces the sheet of"),
    Key.AUTHOR: N_("Prepared by"),
    Key.DATE: N_("Date"),
    Key.REVISION: N_("Revision"),
    Key.ADDRESS: N_("Address"),
    Key.TOWN: N_("Postcode and town"),
    Key.PARCEL: N_("Parcel"),
    Key.COMPANY_ADDRESS: N_("Address"),
    Key.COMPANY_TOWN: N_("Postcode and town"),
    Key.PHONE: N_("Phone"),
    Key.EMAIL: N_("E-mail"),
    Key.CONTACT: N_("Contact person"),
    Key.CONTACT_PHONE: N_("Phone"),
    Key.CONTACT_EMAIL: N_("E-mail"),
    Key.ACCESS_CONTACT: N_("Contact for access"),
    Key.ACCESS_COMPANY: N_("Company"),
    Key.ACCESS_ADDRESS: N_("Address"),
    Key.ACCESS_TOWN: N_("Postcode and town"),
    Key.ACCESS_PHONE: N_("Phone"),
    Key.ACCESS_EMAIL: N_("E-mail"),
    Key.REMARKS: N_("Remarks"),
    Key.ORIGIN_NOTE: N_("What Höhenkote 0 is"),
    Key.EAST: N_("East coordinate"),
    Key.NORTH: N_("North coordinate"),
    Key.ALTITUDE: N_("Altitude"),
    Key.LEVEL_ZERO: N_("Höhenkote 0"),
    Key.STATED_OBJECTION_DISTANCE: N_("Objection distance"),
    Key.SECTOR_FROM: N_("Start of the sector"),
    Key.SECTOR_TO: N_("End of the sector"),
    Key.SECTOR_ERP: N_("ERP in the sector"),
    Key.OBJECTION_DISTANCE: N_("Objection distance"),
    Key.MASTS: N_("Number of masts"),
    Key.DIRECTION: N_("Direction of most power"),
    Key.ERP_90: N_("ERP90"),
    Key.FREQUENCY_FACTOR: N_("Frequency factor"),
    Key.PERIMETER: N_("Perimeter"),
    Key.NUMBER: N_("Number"),
    Key.X: N_("x"),
    Key.Y: N_("y"),
    Key.Z: N_("z"),
    Key.NAME: N_("Antenna number"),
    Key.BANDS: N_("Band"),
    Key.OPERATOR: N_("Operator"),
    Key.SERVICE: N_("Service"),
    Key.ANTENNA_TYPE: N_("Antenna type"),
    Key.ADAPTIVE: N_("Adaptive"),
    Key.SUB_ARRAYS: N_("Sub-arrays"),
    Key.CORRECTION_FACTOR: N_("Correction factor"),
    Key.MAXIMUM_ERP: N_("Maximum ERP"),
    Key.HEIGHT: N_("Height above Höhenkote 0"),
    Key.ERP: N_("ERP"),
    Key.AZIMUTH: N_("Azimuth"),
    Key.MECHANICAL_TILT: N_("Mechanical tilt"),
    Key.ELECTRICAL_TILT: N_("Electrical tilt"),
    Key.TOTAL_TILT: N_("Total tilt"),
    Key.HORIZONTAL_DISTANCE: N_("Horizontal distance"),
    Key.HEIGHT_DIFFERENCE: N_("Height difference"),
    Key.DIRECT_DISTANCE: N_("Direct distance"),
    Key.PLACE_AZIMUTH: N_("Azimuth of the place"),
    Key.PLACE_ELEVATION: N_("Elevation of the place"),
    Key.CRITICAL_AZIMUTH: N_("Critical azimuth"),
    Key.CRITICAL_TILT: N_("Critical tilt"),
    Key.HORIZONTAL_ANGLE: N_("Horizontal angle"),
    Key.VERTICAL_ANGLE: N_("Vertical angle"),
    Key.HORIZONTAL_ATTENUATION: N_("Horizontal attenuation"),
    Key.VERTICAL_ATTENUATION: N_("Vertical attenuation"),
    Key.TOTAL_ATTENUATION: N_("Total attenuation"),
    Key.ATTENUATION_FACTOR: N_("Total attenuation as a factor"),
    Key.MATERIAL: N_("Material"),
    Key.BUILDING_ATTENUATION: N_("Building attenuation"),
    Key.BUILDING_FACTOR: N_("Building attenuation as a factor"),
    Key.CONTRIBUTION: N_("Contribution"),
    Key.EXPOSURE_LIMIT: N_("Exposure limit"),
    Key.DESCRIPTION: N_("Description"),
    Key.USE: N_("Use"),
    Key.HEIGHT_ABOVE_GROUND: N_("Height above ground"),
    Key.FIELD: N_("Field strength"),
    Key.EXHAUSTION: N_("Share of the exposure limit"),
    Key.LIMIT: N_("Installation limit"),
    Key.COMPLIES: N_("Limit kept"),
}
_PART_NAMES = {
    Part.FORM: N_("Main form"),
    Part.GROUP: N_("Antenna group {number}"),
    Part.ANTENNAS: N_("Antennas"),
    Part.OKA: N_("OKA {number}"),
    Part.OMEN: N_("OMEN {number}"),
    Part.OKA_RESULT: N_("Result for OKA {number}"),
    Part.OMEN_RESULT: N_("Result for OMEN {number}"),
}


def printed_number(cells: Cells) -> str:
    """Returns the number that the sheet gives to an antenna, a group or a place, or "" if none was read."""
    cell = cells.get(Key.NUMBER)
    return "" if cell is None or cell.value is None else str(cell.value).strip()[:50]


def cell_name(sheet: FiledSheet, address: Address) -> str:
    """Returns a name such as "OMEN 3, antenna 1: Critical azimuth"."""
    block = sheet.blocks[address.block]
    counted = sum(other.part is block.part for other in sheet.blocks[: address.block + 1])
    number = printed_number(block.cells) or (counted if block.part is Part.GROUP else "?")
    owner = _(_PART_NAMES[block.part]).format(number=number)
    if address.column is not None:
        antenna = printed_number(block.columns[address.column]) or address.column + 1
        template = _("Antenna {antenna}") if block.part is Part.ANTENNAS else _("{part}, antenna {antenna}")
        owner = template.format(part=owner, antenna=antenna)
    return f"{owner}: {_(KEY_NAMES.get(address.key, address.key.value))}"
