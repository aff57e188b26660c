"""Prints the records of a sheet as a PDF, in the layouts that other authors and scanners might give it.

Each cell's `raw` text is printed, so a slip is planted by changing that. The French and Italian labels are
model-translated, apart from those known from filed sheets, and deliberately not all the reader's own.
"""

from dataclasses import dataclass
from io import BytesIO
from random import Random

from reportlab.lib.pagesizes import A4
from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from nisv_desktop.files.filed.sheet import Key, Part

LANGUAGES = ("de", "fr", "it")
PLACES = {Part.OKA: ("OKA", "LSM", "LSBD"), Part.OMEN: ("OMEN", "LUS", "LAUS")}
PLACES |= {Part.OKA_RESULT: PLACES[Part.OKA], Part.OMEN_RESULT: PLACES[Part.OMEN]}
ROWS = {
    Key.NUMBER: "Laufnummer n (x/y/z)|Numéro d'ordre n|Numero progressivo n",
    Key.NAME: "Nr. der Antenne|N° de l'antenne|N. dell'antenna",
    Key.BANDS: "Frequenzband (in MHz)|Gamme de fréquence (en MHz)|Banda di frequenza (in MHz)",
    Key.OPERATOR: "Netzbetreiber|Opérateur du réseau|Gestore di rete",
    Key.ANTENNA_TYPE: "Typenbezeichnung der Antenne|Type de l'antenne|Tipo di antenna",
    Key.HEIGHT: "Höhe der Antenne über Höhenkote 0 (in m)|Niveau de l'antenne au-dessus du niveau de référence (en m)"
    "|Altezza dell'antenna sopra la quota 0 (in m)",
    Key.ERP: "ERP: Sendeleistung (in W)|ERP: Puissance apparente rayonnée (en W)|ERP: Potenza d'emissione (in W)",
    Key.AZIMUTH: "Azimut (in Grad von N)|Azimut (en ° / N)|Azimut (in gradi da N)",
    Key.MECHANICAL_TILT: "Mechanischer Neigungswinkel (down tilt, in Grad)|Angle d'inclinaison mécanique (en °)"
    "|Angolo d'inclinazione meccanico (in gradi)",
    Key.ELECTRICAL_TILT: "Elektrischer Neigungswinkel (down tilt, in Grad)|Angle d'inclinaison électrique (en °)"
    "|Angolo d'inclinazione elettrico (in gradi)",
    Key.TOTAL_TILT: "Gesamter Neigungswinkel (down tilt, in Grad)|Angle d'inclinaison total (en °)"
    "|Angolo d'inclinazione complessivo (in gradi)",
    Key.HORIZONTAL_DISTANCE: "Horizontaler Abstand zwischen Antenne und {} (in m)"
    "|Distance horizontale entre l'antenne et le {} (en m)|Distanza orizzontale tra l'antenna e il {} (in m)",
    Key.HEIGHT_DIFFERENCE: "Höhenunterschied zwischen Antenne und {} (in m)"
    "|Différence de niveau entre l'antenne et le {} (en m)|Differenza di altezza tra l'antenna e il {} (in m)",
    Key.DIRECT_DISTANCE: "d: Direkter Abstand zwischen Antenne und {} (in m)|Distance directe (en m)"
    "|Distanza diretta tra l'antenna e il {} (in m)",
    Key.PLACE_AZIMUTH: "Azimut des {} gegenüber der Antenne (in Grad von N)|Azimut du {} par rapport à l'antenne (en °)"
    "|Azimut del {} rispetto all'antenna (in gradi)",
    Key.PLACE_ELEVATION: "Elevation des {} gegenüber der Antenne (in Grad)|Élévation du {} par rapport à l'antenne"
    "|Elevazione del {} rispetto all'antenna (in gradi)",
    Key.CRITICAL_AZIMUTH: "Kritische horizontale Senderichtung der Antenne (in Grad von N)"
    "|Direction émettrice horizontale critique (en °)|Direzione d'emissione orizzontale critica (in gradi)",
    Key.CRITICAL_TILT: "Kritische vertikale Senderichtung der Antenne (in Grad von der Horizontalen)"
    "|Direction émettrice verticale critique (en °)|Direzione d'emissione verticale critica (in gradi)",
    Key.HORIZONTAL_ANGLE: "Winkel des {} zur kritischen Senderichtung, horizontal (in Grad)"
    "|Angle du {} par rapport à la direction critique, horizontal|Angolo del {} dalla direzione critica, orizzontale",
    Key.VERTICAL_ANGLE: "Winkel des {} zur kritischen Senderichtung, vertikal (in Grad)"
    "|Angle du {} par rapport à la direction critique, vertical|Angolo del {} dalla direzione critica, verticale",
    Key.HORIZONTAL_ATTENUATION: "Richtungsabschwächung horizontal (in dB)"
    "|Atténuation directionnelle horizontale (en dB)"
    "|Attenuazione direzionale orizzontale (in dB)",
    Key.VERTICAL_ATTENUATION: "Richtungsabschwächung vertikal (in dB)|Atténuation directionnelle verticale (en dB)"
    "|Attenuazione direzionale verticale (in dB)",
    Key.TOTAL_ATTENUATION: "Richtungsabschwächung total (in dB)|Atténuation directionnelle totale (en dB)"
    "|Attenuazione direzionale totale (in dB)",
    Key.ATTENUATION_FACTOR: "Richtungsabschwächung total (als Faktor)|Atténuation directionnelle totale (coefficient)"
    "|Attenuazione direzionale totale (fattore)",
    Key.MATERIAL: "Bauweise der Gebäudehülle|Type de construction de l'enveloppe|Tipo di costruzione dell'involucro",
    Key.BUILDING_ATTENUATION: "Gebäudedämpfung (in dB)|Amortissement par le bâtiment (en dB)"
    "|Effetto schermante dell'edificio (in dB)",
    Key.BUILDING_FACTOR: "Gebäudedämpfung (als Faktor)|Amortissement par le bâtiment (comme coefficient)"
    "|Effetto schermante dell'edificio (fattore)",
    Key.CONTRIBUTION: "Feldstärkebeitrag (in V/m)|Contribution à l'intensité de champ électrique (en V/m)"
    "|Contributo dell'intensità di campo (in V/m)",
    Key.EXPOSURE_LIMIT: "IGW: Immissionsgrenzwert (in V/m)|VLI: Valeur limite d'immissions (en V/m)"
    "|VLI: Valore limite d'immissione (in V/m)",
}
PLACE_ROWS = {
    Key.NUMBER: "Nr. des {} im Situationsplan|N° du {} sur le plan de situation|N. del {} nella planimetria",
    Key.DESCRIPTION: "Beschreibung des {}|Description du {}|Descrizione del {}",
    Key.USE: "Nutzung des {}|Utilisation du {}|Utilizzazione del {}",
    Key.HEIGHT: "Höhe des {} über Höhenkote 0|Niveau du {} au-dessus du niveau de référence"
    "|Altezza del {} sopra la quota di riferimento",
    Key.FIELD: "Elektrische Feldstärke|Intensité de champ électrique|Intensità del campo elettrico",
    Key.EXHAUSTION: "Ausschöpfung des Immissionsgrenzwertes|Épuisement de la valeur limite d'immissions"
    "|Esaurimento del valore limite d'immissione",
    Key.LIMIT: "Anlagegrenzwert|Valeur limite de l'installation|Valore limite dell'impianto",
    Key.COMPLIES: "Anlagegrenzwert eingehalten (ja / nein)|Valeur limite de l'installation respectée (oui / non)"
    "|Valore limite dell'impianto rispettato (sì / no)",
}
_CUMULATED = "Kumulierte Sendeleistung in diese Richtung|Puissance d'émission cumulée|Potenza d'emissione cumulata"
_OBJECTION = (
    "Maximale Distanz für die Einspracheberechtigung|Distance maximale pour pouvoir former opposition"
    "|Distanza massima per il diritto di opposizione"
)
FACTS = PLACE_ROWS | {
    Key.MUNICIPALITY: "Standortgemeinde|Commune d'implantation|Comune di ubicazione",
    Key.REVISION: "Revision|Révision|Revisione",
    Key.ADDRESS: "Adresse|Adresse|Indirizzo",
    Key.EAST: "Koordinaten|Coordonnées|Coordinate",
    Key.LEVEL_ZERO: "Höhenkote 0|Niveau de référence|Quota di riferimento",
    Key.DIRECTION: "Höchstbelastete Senderichtung"
    "|Direction d'émission la plus chargée|Direzione d'emissione più carica",
    Key.ERP_90: _CUMULATED,
    Key.SECTOR_ERP: _CUMULATED,
    Key.FREQUENCY_FACTOR: "F: Frequenzfaktor|F: Facteur de fréquence|F: Fattore di frequenza",
    Key.PERIMETER: "r: Radius des Perimeters|r: Rayon du périmètre|r: Raggio del perimetro",
    Key.SECTOR_FROM: "Höchstbelasteter 90°-Sektor|Secteur de 90° le plus chargé|Settore di 90° più sfavorevole",
    Key.OBJECTION_DISTANCE: _OBJECTION,
    Key.STATED_OBJECTION_DISTANCE: _OBJECTION,
}
UNITS = {Key.FIELD: " V/m", Key.LIMIT: " V/m", Key.EXHAUSTION: " %", Key.ERP_90: " W", Key.SECTOR_ERP: " W"}
UNITS |= dict.fromkeys((Key.LEVEL_ZERO, Key.PERIMETER, Key.OBJECTION_DISTANCE, Key.STATED_OBJECTION_DISTANCE), " m")
HEADINGS = {
    "cover": "Standortdatenblatt für Mobilfunk- und WLL-Basisstationen|Fiche de données spécifique au site concernant "
    "les stations de base pour téléphonie mobile|Scheda dei dati sul sito per stazioni di base di telefonia mobile",
    "site": "1 Standort der Anlage|1 Emplacement de l'installation|1 Ubicazione dell'impianto",
    Part.OKA_RESULT: "4 Strahlung am höchstbelasteten Ort für den kurzfristigen Aufenthalt (OKA)"
    "|4 Rayonnement dans le lieu de séjour momentané le plus chargé"
    "|4 Radiazioni nel luogo di soggiorno di breve durata",
    Part.OMEN_RESULT: "5 Strahlung an den drei höchstbelasteten Orten mit empfindlicher Nutzung"
    "|5 Rayonnement dans les trois lieux à utilisation sensible|5 Radiazioni nei tre luoghi a utilizzazione sensibile",
    "objection": "6 Einspracheberechtigung|6 Droit d'opposition|6 Diritto di opposizione",
    Part.GROUP: "Zusatzblatt 1: Perimeter|Fiche complémentaire 1 : Périmètre|Foglio supplementare 1: Perimetro",
    Part.ANTENNAS: "Zusatzblatt 2: Antennen|Fiche complémentaire 2 : Antennes|Foglio supplementare 2: Antenne",
    Part.OKA: "Zusatzblatt 3a: OKA|Fiche complémentaire 3a : LSM|Foglio supplementare 3a: LSBD",
    Part.OMEN: "Zusatzblatt 4a: OMEN|Fiche complémentaire 4a : LUS|Foglio supplementare 4a: LAUS",
}
LETTER = (
    "Baugesuch für eine Mobilfunkanlage",
    "Datum: 3. Mai 2019",
    "Das beiliegende Standortdatenblatt ersetzt die Revision 0.9. Geändert ist das",
    "Zusatzblatt 2 mit den Leistungen 100 200 300",
)
MARGIN = 50


@dataclass(frozen=True)
class Layout:
    language: str = "de"
    columns: int = 6  # A table with more goes on on a further page.
    landscape: bool = False
    font: str = "Helvetica"
    size: float = 7.5
    across: float = 0  # Where a text stands in its cell: 0 is left, 0.5 the middle and 1 right.
    down: float = 0.5  # Likewise, from the top.
    skew_deg: float = 0
    sideways: bool = False  # The paper lay across the scanner.
    rotation: int = 0  # What the PDF tells a viewer to turn the page by.
    scanned: bool = False  # Invisible words, out of order and not quite on their lines.
    letter: bool = False
    repeat_headings: bool = False
    lost: tuple[str, ...] = ()  # Texts that begin like this are not printed.
    reworded: tuple[tuple[str, str], ...] = ()


PLAIN = Layout()


def printed(sheet, layout=PLAIN):
    """Returns the PDF of a sheet's records."""
    pen, form = _Pen(layout), sheet.form
    if layout.letter:
        for line in LETTER:
            pen.line(line)
        pen.turn_page()
    pen.heading("cover")
    pen.facts(form, Key.MUNICIPALITY, Key.REVISION)
    pen.turn_page()
    pen.heading("site")
    pen.facts(form, Key.ADDRESS, Key.EAST)
    for part in (Part.OKA_RESULT, Part.OMEN_RESULT):
        pen.heading(part)
        results = [block.cells for block in sheet.parts(part)]
        for start in range(0, len(results), 3):
            pen.table(PLACE_ROWS, results[start : start + 3], 3)
    pen.heading("objection")
    pen.facts(form, Key.STATED_OBJECTION_DISTANCE)
    for block in sheet.parts(Part.GROUP, Part.ANTENNAS, Part.OKA, Part.OMEN):
        cells = form if block.part is Part.ANTENNAS else block.cells
        for start in range(0, len(block.columns), layout.columns):
            pen.turn_page()
            if not start or layout.repeat_headings:
                pen.heading(block.part)
                pen.facts(cells, Key.LEVEL_ZERO, Key.NUMBER, Key.DESCRIPTION, Key.USE, Key.HEIGHT)
            pen.table(ROWS, block.columns[start : start + layout.columns], layout.columns)
        pen.facts(cells, Key.DIRECTION, Key.ERP_90, Key.FREQUENCY_FACTOR, Key.PERIMETER, Key.FIELD, Key.EXHAUSTION)
        pen.facts(cells, Key.SECTOR_FROM, Key.SECTOR_ERP, Key.LIMIT, Key.OBJECTION_DISTANCE)
    return pen.finished()


def _text(cells, key):
    if key is Key.NUMBER and Key.X in cells:
        return f"{cells[key].raw} ({'/'.join(cells[axis].raw for axis in (Key.X, Key.Y, Key.Z))})"
    if key is Key.EAST:
        return " / ".join(cells[axis].raw for axis in (Key.EAST, Key.NORTH, Key.ALTITUDE))
    if key is Key.SECTOR_FROM:
        return f"{cells[key].raw}° - {cells[Key.SECTOR_TO].raw}°"
    return cells[key].raw and cells[key].raw + UNITS.get(key, "")


class _Pen:
    def __init__(self, layout):
        self.layout, self.stream, self.random = layout, BytesIO(), Random(1)
        self.width, self.height = A4[::-1] if layout.landscape else A4
        self.canvas = Canvas(self.stream, invariant=True)
        self.pitch, self.y, self.words, self.part = 1.3 * layout.size, MARGIN, [], None

    def said(self, labels):
        index = LANGUAGES.index(self.layout.language)
        label = labels.split("|")[index].format(PLACES.get(self.part, PLACES[Part.OKA])[index])
        for old, new in self.layout.reworded:
            label = label.replace(old, new)
        return label

    def wide(self, text):
        return stringWidth(text, self.layout.font, self.layout.size)

    def write(self, x, y, text):
        for word in text.split():
            self.words.append((x, y, word))
            x += self.wide(word + " ")

    def line(self, text):
        if self.y > self.height - MARGIN:
            self.turn_page()
        if not text.startswith(self.layout.lost):
            self.write(MARGIN, self.y, text)
        self.y += 2 * self.pitch

    def heading(self, name):
        self.part = name
        self.y += self.pitch
        self.line(self.said(HEADINGS[name]))

    def facts(self, cells, *keys):
        for key in keys:
            if key in cells:
                self.line(f"{self.said(FACTS[key])}: {_text(cells, key)}")

    def wrapped(self, text, width):
        """A word that is too long breaks after a decimal point, with a hyphen."""
        lines = []
        for line in simpleSplit(text, self.layout.font, self.layout.size, width):
            while self.wide(line) > width and "." in line[:-2]:
                points = [at + 1 for at, letter in enumerate(line) if letter == "."]
                end = max((at for at in points if self.wide(line[:at] + "-") <= width), default=points[0])
                lines.append(line[:end] + "-")
                line = line[end:]
            lines.append(line)
        return lines

    def table(self, rows, columns, most):
        label_width = 20 * self.layout.size
        width = (self.width - 2 * MARGIN - label_width) / most
        for key, labels in rows.items():
            if key not in columns[0] or self.said(labels).startswith(self.layout.lost):
                continue
            stacks = [self.wrapped(self.said(labels), label_width - 10)]
            stacks += [self.wrapped(_text(column, key), width - 8) for column in columns]
            count = max(map(len, stacks))
            if self.y + count * self.pitch > self.height - MARGIN:
                self.turn_page()
            for index, stack in enumerate(stacks):
                top = self.y + self.layout.down * (count - len(stack)) * self.pitch
                for number, text in enumerate(stack):
                    x = label_width + (index - 1) * width + self.layout.across * (width - 8 - self.wide(text))
                    self.write(MARGIN + (x if index else 0), top + number * self.pitch, text)
            self.y += count * self.pitch + 4
        self.y += self.pitch

    def turn_page(self):
        layout, canvas = self.layout, self.canvas
        size = (self.height, self.width) if layout.sideways else (self.width, self.height)
        canvas.setPageRotation(layout.rotation)
        canvas.setPageSize(size[::-1] if layout.rotation % 180 else size)  # ReportLab swaps the sides again.
        canvas.translate(size[0] / 2, size[1] / 2)
        canvas.rotate(90 * layout.sideways + layout.skew_deg)
        if layout.scanned:
            self.random.shuffle(self.words)
        for x, y, word in self.words:
            off = self.random.uniform(-0.6, 0.6) if layout.scanned else 0
            canvas.setFont(layout.font, layout.size)
            canvas.drawString(x - self.width / 2, self.height / 2 - y + off, word, mode=3 if layout.scanned else 0)
        canvas.showPage()
        self.y, self.words = MARGIN, []

    def finished(self):
        self.turn_page()
        self.canvas.save()
        return self.stream.getvalue()
