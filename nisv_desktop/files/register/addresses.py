"""Finds the addresses that a typed text may mean."""

import difflib
import re
import sqlite3
from dataclasses import dataclass

from nisv_desktop.files.register.entries import Address, Entry
from nisv_desktop.files.register.index import entry_of
from nisv_desktop.files.register.spelling import TypedAddress, number_key, readings_of

_MOST_MATCHES = 12
_MOST_STREETS = 300
_ALIKE = 0.8
_SHORTEST_TEXT = 3


@dataclass(frozen=True)
class Match:
    """An address, and the building that has it."""

    address: Address
    entry: Entry
    is_exact: bool
    """Whether street and house number are the typed ones, rather than completed or corrected."""


def find_addresses(database: sqlite3.Connection, text: str) -> list[Match]:
    """Returns the best matches first. A text may be unfinished, in any order, or slightly misspelt."""
    readings = readings_of(text) if len(text.strip()) >= _SHORTEST_TEXT else []
    for find_streets in (_streets_containing, _streets_alike):
        for typed in readings:
            if matches := _matches(database, typed, find_streets(database, typed)):
                return matches
    return []


def _streets_containing(database: sqlite3.Connection, typed: TypedAddress) -> list[tuple[int, bool]]:
    """Returns the streets whose name and town hold every word, each with whether its name was typed in full."""
    holds = " AND ".join(["instr(street_key || ' ' || town_key, ?)"] * len(typed.words))
    query = f"""SELECT id, instr(?, street_key) > 0 AS whole FROM streets WHERE {holds} AND ? IN ('', postcode)
        ORDER BY whole DESC, length(street_key), length(town_key), town_key LIMIT {_MOST_STREETS}"""
    return database.execute(query, ("".join(typed.words), *typed.words, typed.postcode)).fetchall()


def _streets_alike(database: sqlite3.Connection, typed: TypedAddress) -> list[tuple[int, bool]]:
    """Returns the streets that resemble the first words, in towns that resemble the others."""
    names = [name for (name,) in database.execute("SELECT DISTINCT street_key FROM streets")]
    scores: dict[int, float] = {}
    for cut in range(1, min(len(typed.words), 6) + 1):
        street, town = "".join(typed.words[:cut]), "".join(typed.words[cut:])
        alike = difflib.get_close_matches(street, names, _MOST_MATCHES, _ALIKE)
        query = (
            f"SELECT id, street_key, town_key, postcode FROM streets WHERE street_key IN ({','.join('?' * len(alike))})"
        )
        for id_, name, its_town, postcode in database.execute(query, alike):
            town_score = max(_likeness(town, its_town), its_town.startswith(town))
            if town_score >= _ALIKE - 0.1:
                score = _likeness(street, name) + town_score + (postcode == typed.postcode)
                scores[id_] = max(score, scores.get(id_, 0))
    return [(id_, False) for id_ in sorted(scores, key=lambda id_: -scores[id_])[:_MOST_STREETS]]


def _likeness(one: str, other: str) -> float:
    return difflib.SequenceMatcher(None, one, other).ratio()


def _matches(database: sqlite3.Connection, typed: TypedAddress, streets: list[tuple[int, bool]]) -> list[Match]:
    query = """SELECT egid, streets.street, number, postcode, town FROM entrances
        JOIN streets ON streets.id = entrances.street WHERE entrances.street = ?"""
    ranked = []
    for rank, (street, is_whole) in enumerate(streets):
        for egid, *parts in database.execute(query, (street,)):
            address = Address(*parts)
            if (number := number_key(address.number)).startswith(typed.number):
                is_same = bool(number) and number == typed.number
                digits = re.match(r"\d*", number)
                order = not is_same, rank, len(digits[0]) if digits else 0, number
                ranked.append((order, egid, address, bool(is_whole) and is_same))
    matches: dict[tuple[Address, int], Match] = {}
    for _order, egid, address, is_exact in sorted(ranked, key=lambda item: item[:2]):
        entry = entry_of(database, egid)
        if entry and entry.position_m and not entry.is_gone:
            matches[address, egid] = Match(address, entry, is_exact)
        if len(matches) == _MOST_MATCHES:
            break
    return list(matches.values())
